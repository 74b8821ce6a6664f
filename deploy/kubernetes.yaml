# Silos with mutual TLS, on a PostgreSQL that you already run. Push the image, put its name below, and create:
#   kubectl create secret generic stress-strength-database --from-literal=connection='Host=...'
#   kubectl create secret generic stress-strength-tls --from-file=tls.crt --from-file=tls.key --from-file=ca.crt
# Clients in the cluster then use orleans://stress-strength:30000.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stress-strength
spec:
  replicas: 3
  # Silos whose numbers differ do not share work, so replace them all at once.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: stress-strength}
  template:
    metadata:
      labels: {app: stress-strength}
    spec:
      automountServiceAccountToken: false
      # Otherwise the Service below would put variables named STRESS_STRENGTH_* into every pod.
      enableServiceLinks: false
      containers:
        - name: silo
          image: stress-strength:0.1.0
          args: [serve, --advertise, $(POD_IP), --listen, "http://0.0.0.0:5080", --threads, "4"]
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - name: STRESS_STRENGTH_DATABASE
              valueFrom: {secretKeyRef: {name: stress-strength-database, key: connection}}
            - {name: STRESS_STRENGTH_TLS_CERT, value: /tls/tls.crt}
            - {name: STRESS_STRENGTH_TLS_KEY, value: /tls/tls.key}
            - {name: STRESS_STRENGTH_TLS_CA, value: /tls/ca.crt}
          ports:
            - {name: web, containerPort: 5080}
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
          # No CPU limit: a throttled silo misses probes, and the others declare it dead.
          resources:
            requests: {cpu: "4", memory: 512Mi}
            limits: {memory: 2Gi}
          startupProbe: {httpGet: {path: /healthz, port: web}, periodSeconds: 2, failureThreshold: 150}
          livenessProbe: {httpGet: {path: /healthz, port: web}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /readyz, port: web}, timeoutSeconds: 5}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - name: tls
          secret: {secretName: stress-strength-tls}
---
apiVersion: v1
kind: Service
metadata:
  name: stress-strength
spec:
  # Headless, so that the name resolves to every ready silo.
  clusterIP: None
  selector: {app: stress-strength}
  ports:
    - {name: gateway, port: 30000}
