# The pipeline that the examples edit.

env:
  NODE_ENV: test
  RETRIES: 2
  PYTHON: 3.10 # the oldest that we support

defaults: &defaults
  agents:
    queue: linux

steps:
  # Runs on every commit.
  - name: Unit tests # shown in the build log
    <<: *defaults
    command: npm test
    soft_fail: true # until the flaky test is fixed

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
