# The six services. The first is written out in full, and the others say how they differ from it.
apiVersion: v1
kind: List
items:
  - apiVersion: apps/v1
    kind: Deployment
    metadata: { name: headroom-forecast }
    spec:
      selector: { matchLabels: { app: headroom-forecast } }
      template:
        metadata: { labels: { app: headroom-forecast } }
        spec: &pod
          # Service links would add HEADROOM_ variables of their own.
          enableServiceLinks: false
          automountServiceAccountToken: false
          securityContext: { runAsNonRoot: true, seccompProfile: { type: RuntimeDefault } }
          containers:
            - &container
              name: service
              image: headroom-forecast
              command: [Headroom.Forecast]
              ports: [{ name: http, containerPort: 8080 }, { name: grpc, containerPort: 8081 }]
              securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
              resources: { requests: { cpu: 250m, memory: 512Mi } }
              readinessProbe: { httpGet: { path: /health/ready, port: http }, timeoutSeconds: 5 }
              livenessProbe: { httpGet: { path: /health/live, port: http }, timeoutSeconds: 10, initialDelaySeconds: 30 }
              env:
                - &broker-password { name: BROKER_PASSWORD, valueFrom: { secretKeyRef: { name: headroom, key: BROKER_PASSWORD } } }
                - &broker { name: HEADROOM_BROKER, value: "amqp://headroom:$(BROKER_PASSWORD)@headroom-broker:5672" }
                - { name: HEADROOM_COORDINATOR, value: "http://headroom-coordinator:8081" }
                - { name: HEADROOM_SERVICE_TOKEN, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_SERVICE_TOKEN } } }
                # A stage takes its settings one by one, so that it never holds the users' tokens or the database's password.
                - { name: HEADROOM_SERVICE_TOKEN_FILE, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_SERVICE_TOKEN_FILE, optional: true } } }
                - { name: HEADROOM_BROKER_FILE, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_BROKER_FILE, optional: true } } }
                - { name: HEADROOM_TLS_CA, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_TLS_CA, optional: true } } }
                - { name: HEADROOM_LOG_LEVEL, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_LOG_LEVEL, optional: true } } }
                - { name: HEADROOM_LOG_FORMAT, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_LOG_FORMAT, optional: true } } }
                - { name: HEADROOM_MAX_UPLOAD_MB, valueFrom: { secretKeyRef: { name: headroom, key: HEADROOM_MAX_UPLOAD_MB, optional: true } } }
                - { name: OTEL_EXPORTER_OTLP_ENDPOINT, valueFrom: { secretKeyRef: { name: headroom, key: OTEL_EXPORTER_OTLP_ENDPOINT, optional: true } } }
                - { name: OTEL_EXPORTER_OTLP_PROTOCOL, valueFrom: { secretKeyRef: { name: headroom, key: OTEL_EXPORTER_OTLP_PROTOCOL, optional: true } } }
                - { name: OTEL_EXPORTER_OTLP_HEADERS, valueFrom: { secretKeyRef: { name: headroom, key: OTEL_EXPORTER_OTLP_HEADERS, optional: true } } }

  - apiVersion: apps/v1
    kind: Deployment
    metadata: { name: headroom-reserve }
    spec:
      selector: { matchLabels: { app: headroom-reserve } }
      template:
        metadata: { labels: { app: headroom-reserve } }
        spec:
          <<: *pod
          containers:
            - <<: *container
              image: headroom-reserve
              command: [Headroom.Reserve]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: { name: headroom-mtdp }
    spec:
      selector: { matchLabels: { app: headroom-mtdp } }
      template:
        metadata: { labels: { app: headroom-mtdp } }
        spec:
          <<: *pod
          containers:
            - <<: *container
              image: headroom-mtdp
              command: [Headroom.Mtdp]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: { name: headroom-commitment }
    spec:
      selector: { matchLabels: { app: headroom-commitment } }
      template:
        metadata: { labels: { app: headroom-commitment } }
        spec:
          <<: *pod
          containers:
            - <<: *container
              image: headroom-commitment
              command: [Headroom.Commitment]
              resources: { requests: { cpu: "2", memory: 4Gi }, limits: { cpu: "2" } }

  - apiVersion: apps/v1
    kind: Deployment
    metadata: { name: headroom-verification }
    spec:
      selector: { matchLabels: { app: headroom-verification } }
      template:
        metadata: { labels: { app: headroom-verification } }
        spec:
          <<: *pod
          containers:
            - <<: *container
              image: headroom-verification
              command: [Headroom.Verification]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: { name: headroom-coordinator }
    spec:
      # One coordinator at a time: the default rollout would start the new one before it stops the old.
      replicas: 1
      strategy: { type: Recreate }
      selector: { matchLabels: { app: headroom-coordinator } }
      template:
        metadata: { labels: { app: headroom-coordinator } }
        spec:
          <<: *pod
          containers:
            - <<: *container
              image: headroom-coordinator
              command: [Headroom.Coordinator]
              env:
                - *broker-password
                - *broker
                - { name: DATABASE_PASSWORD, valueFrom: { secretKeyRef: { name: headroom, key: DATABASE_PASSWORD } } }
                - { name: HEADROOM_DATABASE, value: "Host=headroom-database;Database=headroom;Username=headroom;Password=$(DATABASE_PASSWORD)" }
              # The tokens, and any other HEADROOM_ setting that the secret holds.
              envFrom: [{ secretRef: { name: headroom } }]

  - apiVersion: v1
    kind: Service
    metadata: { name: headroom-coordinator }
    spec:
      selector: { app: headroom-coordinator }
      ports: [{ name: http, port: 8080 }, { name: grpc, port: 8081 }]
