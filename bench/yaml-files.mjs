// Seeded YAML files, in the styles that people write, and how to time a call on them.

import { randomIntegers } from "./data.mjs";
import { now, timeCall } from "./measure.mjs";
import { takeTurn } from "./turns.mjs";

const WORDS = "the request build image cache returns every account of a page list when token is not valid for".split(
  " ",
);

// Passing through bytes makes a string flat, as one that is read from a file is.
export const flat = (text) => Buffer.from(text).toString();

export const repeated = (count, make, separator = "") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);

// On small files, the usual warm-up ends before the engine has compiled a whole parser.
const WARM_UP_MS = 1000;

/** Nanoseconds for one call, on average over some inputs. */
export function timeOver(inputs, call) {
  const pass = () => inputs.map((input) => call(input));
  takeTurn();
  for (const start = now(); inputs.length > 1 && now() - start < WARM_UP_MS;) pass();
  return timeCall(pass) / inputs.length;
}

function writerOf(seed) {
  const random = randomIntegers(seed);
  const word = () => WORDS[random(WORDS.length)];
  return { random, word, sentence: (length) => repeated(length + random(5), word, " ") };
}

/** A CI workflow, a deployment and a chart's values, in turn. Each has 2 to 5 kB. */
export function configurationFiles(count) {
  return Array.from({ length: count }, (_, i) => flat([workflow, deployment, chartValues][i % 3](writerOf(i + 1))));
}

function workflow({ random, word, sentence }) {
  const job = (i) => `
  ${word()}-${i}:
    runs-on: \${{ matrix.os }}
    timeout-minutes: ${5 + random(55)}
    strategy:
      matrix:
        os: [ubuntu-latest, windows-latest]
        node: [20, "22.x"]
    env: *env
    steps:
      - uses: actions/checkout@v4
      # ${sentence(8)}
      - name: ${sentence(3)}
        if: github.event_name == 'push'
        run: |
          npm ci --ignore-scripts
          npm run ${word()} -- --${word()} "$GITHUB_SHA"
`;
  return `# ${sentence(10)}
name: ${sentence(2)}
on:
  push:
    branches: [main, "release/**"]
  pull_request:
env: &env
  CI: true
  REGION: eu-west-${random(4)}
jobs:${repeated(5 + random(5), job)}`;
}

function deployment({ random, word, sentence }) {
  const variable = (i) => `
        - name: ${word().toUpperCase()}_${i}
          value: "${sentence(1)}"`;
  const container = (i) => `
      - name: ${word()}-${i}
        image: registry.example.com/${word()}:1.${random(30)}.${random(9)}
        args: ["--port=${8000 + i}", "--verbose"]
        ports:
        - containerPort: ${8000 + i}
          protocol: TCP
        env:${repeated(2 + random(4), variable)}
        resources:
          limits: { cpu: ${100 * (1 + random(9))}m, memory: ${128 * (1 + random(8))}Mi }`;
  return `---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ${word()}
  labels:
    app.kubernetes.io/name: ${word()}
spec:
  replicas: ${1 + random(5)}
  template:
    spec:
      containers:${repeated(4 + random(4), container)}
`;
}

function chartValues({ random, word, sentence }) {
  const section = (i) => `
## ${sentence(9)}
${word()}${i}:
  enabled: ${random(2) === 0}
  # ${sentence(8)}
  ${word()}Interval: ${random(90)}s
  ${word()}Ratio: 0.${random(100)}
  ${word()}Path: '/${word()}/${word()}'
  annotations: {}
  tolerations: []
`;
  return repeated(10 + random(8), section);
}

/** An API description of about 1 kB for each path. */
export function apiDescription(paths) {
  const { random, word, sentence } = writerOf(7);
  const parameter = () => `
        - name: ${word()}_${word()}
          in: query
          required: ${random(2) === 0}
          schema:
            type: integer
            maximum: ${random(1000)}`;
  const path = (i) => `
  /${word()}/{id}/${word()}${i}:
    get:
      operationId: ${word()}-${i}
      summary: ${sentence(4)}
      description: >-
        ${sentence(10)}
        ${sentence(10)}
      tags: [${word()}, ${word()}]
      parameters:${repeated(1 + random(4), parameter)}
      responses:
        "200":
          description: ${sentence(3)}
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/${word()}${random(500)}"
        "404":
          description: ${sentence(3)}`;
  return flat(`openapi: 3.1.0\ninfo:\n  title: ${sentence(2)}\n  version: 1.0.0\npaths:${repeated(paths, path)}\n`);
}
