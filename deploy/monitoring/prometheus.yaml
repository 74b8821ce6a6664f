# List every silo below. Put a token beside this file: stress-strength token create prometheus > token
global:
  scrape_interval: 10s

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: stress-strength
    authorization: {credentials_file: token}
    static_configs:
      - targets: ["127.0.0.1:5080"]
