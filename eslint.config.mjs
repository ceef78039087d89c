import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { layersRule } from "./scripts/layers.mjs";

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
  {
    files: ["src/**"],
    plugins: { source: { rules: { layers: layersRule } } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "source/layers": "error",
      "no-restricted-syntax": [
        "error",
        { selector: "StaticBlock", message: "React Native's Babel preset refuses it." },
      ],
    },
  },
  {
    // In an ES module, V8 checks at each call that a declared function has not been reassigned. It can trust a constant.
    files: ["src/map/core/**"],
    rules: { "func-style": ["error", "expression"], "arrow-body-style": "error" },
  },
);
