# kubectl apply -k infra, once the secret "headroom" exists: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kubernetes/broker.yaml
  - kubernetes/database.yaml
  - kubernetes/services.yaml
configMapGenerator:
  - name: headroom-broker
    files: [rabbitmq/headroom.conf]
images:
  - name: headroom
    newName: headroom
    newTag: 0.1.0
