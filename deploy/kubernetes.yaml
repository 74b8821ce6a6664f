# Silos with mutual TLS on a PostgreSQL that you already run, and a Prometheus that watches them.
# Create the three secrets of docs/deployment.md, then: kubectl apply -k deploy
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stress-strength
spec:
  replicas: 3
  # Every old silo must stop before a new version migrates the database.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: stress-strength}
  template:
    metadata:
      labels: {app: stress-strength}
    spec:
      automountServiceAccountToken: false
      # Otherwise the Services below would put variables named STRESS_STRENGTH_* into every pod.
      enableServiceLinks: false
      # A silo leaves within 20 s of SIGTERM.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: stress-strength}
      containers:
        - name: silo
          image: stress-strength:0.1.0
          args: [serve, --advertise, $(POD_IP), --listen, "http://0.0.0.0:5080", --threads, $(THREADS)]
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - name: THREADS
              valueFrom: {resourceFieldRef: {resource: requests.cpu}}
            - name: STRESS_STRENGTH_DATABASE
              valueFrom: {secretKeyRef: {name: stress-strength-database, key: connection}}
            # The password stays out of the connection string, where ; and quotes have a meaning.
            - name: PGPASSWORD
              valueFrom: {secretKeyRef: {name: stress-strength-database, key: password, optional: true}}
            - name: STRESS_STRENGTH_METRICS_TOKEN
              valueFrom: {secretKeyRef: {name: stress-strength-metrics, key: token}}
            # Behind an ingress or a gateway, put the network of its pods here.
            - {name: STRESS_STRENGTH_PROXY, value: 127.0.0.1}
            - {name: STRESS_STRENGTH_TLS_CERT, value: /tls/tls.crt}
            - {name: STRESS_STRENGTH_TLS_KEY, value: /tls/tls.key}
            - {name: STRESS_STRENGTH_TLS_CA, value: /tls/ca.crt}
          ports:
            - {name: web, containerPort: 5080}
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
          # One thread for each requested CPU, so no CPU limit is needed. 2Gi is for up to four threads.
          resources:
            requests: {cpu: "4", memory: 2Gi}
            limits: {memory: 2Gi}
          # /healthz does not depend on the database, so an outage only takes silos out of the Services.
          # The web port closes while a silo rejoins afterwards, which the liveness probe must sit out.
          startupProbe: {httpGet: {path: /healthz, port: web}, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 300}
          livenessProbe: {httpGet: {path: /healthz, port: web}, periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 18}
          readinessProbe: {httpGet: {path: /readyz, port: web}, periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 2}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tls
          secret: {secretName: stress-strength-tls, defaultMode: 0440}
        # Large uploads and downloads pass through here. It is on disk, so that it does not count as memory.
        - name: tmp
          emptyDir: {}
---
# The dashboard and the API, from whichever silos are ready.
apiVersion: v1
kind: Service
metadata:
  name: stress-strength-web
spec:
  selector: {app: stress-strength}
  ports:
    - {name: web, port: 80, targetPort: web}
---
# For orleans://stress-strength:30000. Headless, so that the name resolves to every ready silo.
apiVersion: v1
kind: Service
metadata:
  name: stress-strength
spec:
  clusterIP: None
  selector: {app: stress-strength}
  ports:
    - {name: gateway, port: 30000}
---
# For Prometheus, which must also see the silos that are not ready.
apiVersion: v1
kind: Service
metadata:
  name: stress-strength-silos
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: stress-strength}
  ports:
    - {name: web, port: 5080}
---
# A drain of nodes takes one silo at a time.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: stress-strength
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app: stress-strength}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stress-strength-prometheus
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: stress-strength-prometheus}
  template:
    metadata:
      labels: {app: stress-strength-prometheus}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65534
        runAsGroup: 65534
        fsGroup: 65534
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: prometheus
          image: prom/prometheus:v3.5.0
          command: [prometheus]
          args:
            - --config.file=/config/prometheus.yaml
            - --storage.tsdb.path=/prometheus
            - --web.listen-address=0.0.0.0:9090
          ports:
            - {name: web, containerPort: 9090}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 512Mi}
          livenessProbe: {httpGet: {path: /-/healthy, port: web}, timeoutSeconds: 5, failureThreshold: 6}
          readinessProbe: {httpGet: {path: /-/ready, port: web}, timeoutSeconds: 5}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /config, readOnly: true}
            - {name: token, mountPath: /run/metrics, readOnly: true}
            - {name: data, mountPath: /prometheus}
      volumes:
        - name: config
          configMap: {name: stress-strength-prometheus}
        - name: token
          secret: {secretName: stress-strength-metrics, defaultMode: 0440}
        # The history goes with the pod. Use a PersistentVolumeClaim to keep it.
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: stress-strength-prometheus
spec:
  selector: {app: stress-strength-prometheus}
  ports:
    - {name: web, port: 9090}
