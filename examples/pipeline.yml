env:
  NODE_ENV: test
  RETRIES: 2

defaults: &defaults
  agents:
    queue: linux

steps:
  - name: Unit tests
    <<: *defaults
    command: npm test
    soft_fail: true

  - wait

  - group: Package
    steps:
      - label: Build image
        command:
          - npm run build
          - docker build .
        env:
          TAG: "1.20"
          PUSH: false
        plugins:
          - docker-login#v3.0.0:
              username: ci
          - cache#v1.3.0

  - wait: ~
    continue_on_failure: true

  - block: Release?
    prompt: Ship this build?

  - label: Deploy
    command: ./deploy.sh
    exit_codes:
      255: retry
      1: fail
