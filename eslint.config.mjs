import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// Imports run one way: each folder of the source may import only from these.
const base = ["data", "map", "values"];
const layers = {
  core: [],
  data: [],
  map: ["core", "data"],
  values: ["data", "map"],
  changes: [...base, "core"],
  storage: [...base, "core", "changes"],
  text: base,
  rewrite: [...base, "changes", "text"],
  json: [...base, "text", "rewrite"],
  unmarshal: [...base, "changes", "text"],
  yaml: [...base, "text", "rewrite", "unmarshal"],
  history: [...base, "changes"],
  views: [...base, "core", "changes"],
  redux: [...base, "storage", "history"],
  immutable: base,
  testing: base,
};

export default defineConfig(
  { ignores: ["**/dist", "coverage", ".scratch"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { ignores: ["src/**"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } } },
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
    },
  },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  Object.entries(layers).map(([folder, allowed]) => ({
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: `^(node:|\\.\\./(?!${["errors", ...allowed].join("|")}))`, message: "See docs/internals.md." },
          ],
        },
      ],
    },
  })),
);
