# List every silo below. Put the secret that they have in STRESS_STRENGTH_METRICS_TOKEN in a file beside this one, called
# token. A user's token works too, but only while the database answers.
global:
  scrape_interval: 10s

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: stress-strength
    authorization: {credentials_file: token}
    static_configs:
      - targets: ["127.0.0.1:5080"]
