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
# Put your registry in front of each newName. The all-in-one image also serves for any of them.
images:
  - { name: headroom-coordinator, newName: headroom-coordinator, newTag: 0.3.0 }
  - { name: headroom-forecast, newName: headroom-forecast, newTag: 0.3.0 }
  - { name: headroom-reserve, newName: headroom-reserve, newTag: 0.3.0 }
  - { name: headroom-mtdp, newName: headroom-mtdp, newTag: 0.3.0 }
  - { name: headroom-commitment, newName: headroom-commitment, newTag: 0.3.0 }
  - { name: headroom-verification, newName: headroom-verification, newTag: 0.3.0 }
