# The distributed form. Its secrets come from a .env file that you write: see docs/deployment.md.
#   docker compose up --build --detach --scale commitment=3
name: headroom

# A service treats a blank setting as absent. The image fixes HEADROOM_LISTEN and the two ports.
x-service-settings: &service-settings
  HEADROOM_BROKER: ${HEADROOM_BROKER:-amqp://headroom:${BROKER_PASSWORD:?set BROKER_PASSWORD}@broker:5672}
  HEADROOM_BROKER_FILE: ${HEADROOM_BROKER_FILE:-}
  HEADROOM_SERVICE_TOKEN: ${HEADROOM_SERVICE_TOKEN:?set HEADROOM_SERVICE_TOKEN}
  HEADROOM_SERVICE_TOKEN_FILE: ${HEADROOM_SERVICE_TOKEN_FILE:-}
  HEADROOM_LOG_LEVEL: ${HEADROOM_LOG_LEVEL:-}
  HEADROOM_LOG_FORMAT: ${HEADROOM_LOG_FORMAT:-}
  HEADROOM_MAX_UPLOAD_MB: ${HEADROOM_MAX_UPLOAD_MB:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  OTEL_EXPORTER_OTLP_PROTOCOL: ${OTEL_EXPORTER_OTLP_PROTOCOL:-grpc}
  OTEL_EXPORTER_OTLP_HEADERS: ${OTEL_EXPORTER_OTLP_HEADERS:-}

x-build: &build
  context: .
  dockerfile: infra/Dockerfile

x-service: &service
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, ready, "8080"]
    interval: 10s
    timeout: 6s
    retries: 3
    start_period: 60s

x-stage: &stage
  <<: *service
  environment:
    <<: *service-settings
    HEADROOM_COORDINATOR: ${HEADROOM_COORDINATOR:-http://coordinator:8081}
    HEADROOM_TLS_CA: ${HEADROOM_TLS_CA:-}
  depends_on:
    broker: { condition: service_healthy }

services:
  coordinator:
    <<: *service
    build: { <<: *build, target: coordinator }
    command: [Headroom.Coordinator]
    environment:
      <<: *service-settings
      HEADROOM_DATABASE: ${HEADROOM_DATABASE:-Host=database;Database=headroom;Username=headroom;Password=${DATABASE_PASSWORD:?set DATABASE_PASSWORD}}
      HEADROOM_DATABASE_FILE: ${HEADROOM_DATABASE_FILE:-}
      HEADROOM_OPERATOR_TOKEN: ${HEADROOM_OPERATOR_TOKEN:?set HEADROOM_OPERATOR_TOKEN}
      HEADROOM_OPERATOR_TOKEN_FILE: ${HEADROOM_OPERATOR_TOKEN_FILE:-}
      HEADROOM_VIEWER_TOKEN: ${HEADROOM_VIEWER_TOKEN:-}
      HEADROOM_VIEWER_TOKEN_FILE: ${HEADROOM_VIEWER_TOKEN_FILE:-}
      HEADROOM_TLS_CERT: ${HEADROOM_TLS_CERT:-}
      HEADROOM_TLS_KEY: ${HEADROOM_TLS_KEY:-}
      HEADROOM_LEASE_S: ${HEADROOM_LEASE_S:-}
      HEADROOM_MAX_ATTEMPTS: ${HEADROOM_MAX_ATTEMPTS:-}
      HEADROOM_KEEP_DAYS: ${HEADROOM_KEEP_DAYS:-}
      HEADROOM_DAILY_CASE: ${HEADROOM_DAILY_CASE:-}
      HEADROOM_DAILY_CRON: ${HEADROOM_DAILY_CRON:-}
      HEADROOM_DAILY_DAYS_AHEAD: ${HEADROOM_DAILY_DAYS_AHEAD:-}
      HEADROOM_DAILY_DEADLINE_MINUTES: ${HEADROOM_DAILY_DEADLINE_MINUTES:-}
      HEADROOM_DAILY_SETTINGS: ${HEADROOM_DAILY_SETTINGS:-}
      HEADROOM_DAILY_WEBHOOK: ${HEADROOM_DAILY_WEBHOOK:-}
      HEADROOM_DAILY_WEBHOOK_FILE: ${HEADROOM_DAILY_WEBHOOK_FILE:-}
      HEADROOM_DAILY_WEBHOOK_SECRET: ${HEADROOM_DAILY_WEBHOOK_SECRET:-}
      HEADROOM_DAILY_WEBHOOK_SECRET_FILE: ${HEADROOM_DAILY_WEBHOOK_SECRET_FILE:-}
    ports:
      - ${PUBLISH_ADDRESS:-127.0.0.1}:8080:8080
      - ${PUBLISH_ADDRESS:-127.0.0.1}:8081:8081
    volumes:
      - ${CASES_FOLDER:-./cases}:/cases:ro
    depends_on:
      broker: { condition: service_healthy }
      database: { condition: service_healthy }

  forecast: { <<: *stage, build: { <<: *build, target: forecast }, command: [Headroom.Forecast] }
  reserve: { <<: *stage, build: { <<: *build, target: reserve }, command: [Headroom.Reserve] }
  mtdp: { <<: *stage, build: { <<: *build, target: mtdp }, command: [Headroom.Mtdp] }
  commitment: { <<: *stage, build: { <<: *build, target: commitment }, command: [Headroom.Commitment] }
  verification: { <<: *stage, build: { <<: *build, target: verification }, command: [Headroom.Verification] }

  broker:
    image: rabbitmq:4.4
    # RabbitMQ files its data under the host's name, so that name must not change.
    hostname: broker
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: headroom
      RABBITMQ_DEFAULT_PASS: ${BROKER_PASSWORD:?set BROKER_PASSWORD}
    volumes:
      - broker:/var/lib/rabbitmq
      - ./infra/rabbitmq/headroom.conf:/etc/rabbitmq/conf.d/20-headroom.conf:ro
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/5672"]
      interval: 10s
      timeout: 5s
      retries: 6
      start_period: 60s

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: headroom
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?set DATABASE_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, headroom]
      interval: 10s
      timeout: 5s
      retries: 6

  # These two start with --profile monitoring: see docs/monitoring.md.
  prometheus:
    image: prom/prometheus:v3.5.0
    profiles: [monitoring]
    restart: unless-stopped
    secrets: [prometheus_token]
    volumes:
      - prometheus:/prometheus
      - ./infra/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./infra/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:9090/-/ready"]

  grafana:
    image: grafana/grafana:12.1.0
    profiles: [monitoring]
    restart: unless-stopped
    secrets: [grafana_password]
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana_password
      # Grafana would otherwise call its maker's hosts.
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
      GF_PLUGINS_PUBLIC_KEY_RETRIEVAL_DISABLED: "true"
      GF_SECURITY_DISABLE_GRAVATAR: "true"
    ports:
      - ${PUBLISH_ADDRESS:-127.0.0.1}:3000:3000
    volumes:
      - grafana:/var/lib/grafana
      - ./infra/monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./infra/monitoring/grafana/dashboards:/etc/grafana/dashboards:ro
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:3000/api/health"]
    depends_on:
      prometheus: { condition: service_started }

secrets:
  prometheus_token: { environment: PROMETHEUS_TOKEN }
  grafana_password: { environment: GRAFANA_PASSWORD }

volumes:
  broker:
  database:
  prometheus:
  grafana:
