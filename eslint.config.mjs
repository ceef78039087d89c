import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// Imports run one way: each folder of the source may import only from these.
const base = ["map", "values"];
const layers = {
  core: [],
  map: ["core"],
  values: ["map"],
  text: base,
  json: [...base, "text"],
  unmarshal: [...base, "text"],
  yaml: [...base, "text", "unmarshal"],
  history: base,
  redux: base,
  immutable: base,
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
