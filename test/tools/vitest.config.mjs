import { fileURLToPath } from "node:url";

const source = fileURLToPath(new URL("../../src", import.meta.url));

// As under Jest, tests import the package by its name, and get the source.
export default {
  resolve: { alias: [{ find: /^persistent-ordered-map(\/.*)?$/, replacement: `${source}$1/index.ts` }] },
  test: { include: ["*.spec.ts"], cache: false, testTimeout: 120_000 },
};
