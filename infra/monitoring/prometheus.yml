# For docker-compose.yml, where every service answers on port 8080.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: coordinator
    authorization:
      credentials_file: /run/secrets/prometheus_token
    static_configs:
      - targets: ["coordinator:8080"]

  # A stage's name resolves to each of its replicas.
  - job_name: stages
    dns_sd_configs:
      - names: [forecast, reserve, mtdp, commitment, verification]
        type: A
        port: 8080
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: job
