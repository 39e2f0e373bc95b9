apiVersion: v1
kind: Service
metadata: { name: headroom-database }
spec:
  clusterIP: None
  selector: { app: headroom-database }
  ports: [{ name: postgres, port: 5432 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: headroom-database }
spec:
  serviceName: headroom-database
  selector:
    matchLabels: { app: headroom-database }
  template:
    metadata:
      labels: { app: headroom-database }
    spec:
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999, fsGroupChangePolicy: OnRootMismatch }
      containers:
        - name: database
          image: postgres:17
          env:
            - { name: POSTGRES_USER, value: headroom }
            - { name: PGDATA, value: /var/lib/postgresql/data/headroom }
            - name: POSTGRES_PASSWORD
              valueFrom: { secretKeyRef: { name: headroom, key: DATABASE_PASSWORD } }
          ports: [{ containerPort: 5432 }]
          readinessProbe:
            exec: { command: [pg_isready, --host, 127.0.0.1, --username, headroom] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/postgresql/data }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
