# For Compose and Kubernetes. In both, one name resolves to every running silo, ready or not.
global:
  scrape_interval: 10s

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: stress-strength
    authorization: {credentials_file: /run/metrics/token}
    dns_sd_configs:
      - names: [stress-strength-silos]
        type: A
        port: 5080
        refresh_interval: 10s
