apiVersion: v1
kind: Service
metadata: { name: headroom-broker }
spec:
  clusterIP: None
  selector: { app: headroom-broker }
  ports: [{ name: amqp, port: 5672 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: headroom-broker }
spec:
  serviceName: headroom-broker
  selector:
    matchLabels: { app: headroom-broker }
  template:
    metadata:
      labels: { app: headroom-broker }
    spec:
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999, fsGroupChangePolicy: OnRootMismatch }
      containers:
        - name: broker
          image: rabbitmq:4.4
          env:
            - { name: RABBITMQ_DEFAULT_USER, value: headroom }
            - name: RABBITMQ_DEFAULT_PASS
              valueFrom: { secretKeyRef: { name: headroom, key: BROKER_PASSWORD } }
          ports: [{ containerPort: 5672 }]
          readinessProbe:
            tcpSocket: { port: 5672 }
          volumeMounts:
            - { name: data, mountPath: /var/lib/rabbitmq/mnesia }
            - { name: settings, mountPath: /etc/rabbitmq/conf.d/20-headroom.conf, subPath: headroom.conf }
      volumes:
        - name: settings
          configMap: { name: headroom-broker }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 2Gi }
