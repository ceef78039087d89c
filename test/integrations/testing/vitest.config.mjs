import { fileURLToPath } from "node:url";
import { ALIASES } from "../../../scripts/entry-points.mjs";

// As under Jest, tests import the package by its name, and get the source.
const alias = ALIASES.map(([pattern, source]) => ({
  find: new RegExp(pattern),
  replacement: fileURLToPath(new URL(`../../../${source}`, import.meta.url)),
}));

export default {
  resolve: { alias },
  test: { include: ["*.spec.ts"], cache: false, testTimeout: 120_000 },
};
