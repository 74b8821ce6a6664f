# kubectl apply -k deploy
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [kubernetes.yaml]

images:
  # Set newName to the image that you pushed.
  - {name: stress-strength, newName: stress-strength, newTag: 0.1.0}

configMapGenerator:
  - name: stress-strength-prometheus
    files:
      - prometheus.yaml=monitoring/prometheus-containers.yaml
      - monitoring/alerts.yaml
