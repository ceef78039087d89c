/** The source of each entry point, by the name of its file in `dist/`. Rollup, Jest and Vitest all read this table. */
export const ENTRY_POINTS = {
  index: "src/index.ts",
  history: "src/state/history/index.ts",
  views: "src/state/views/index.ts",
  json: "src/documents/json/index.ts",
  yaml: "src/documents/yaml/index.ts",
  unmarshal: "src/documents/unmarshal/index.ts",
  redux: "src/integrations/redux/index.ts",
  zustand: "src/integrations/zustand/index.ts",
  immutable: "src/integrations/immutable/index.ts",
  testing: "src/integrations/testing/index.ts",
};

/** For each entry point, a pattern for the name that users import it by, and its source. */
export const ALIASES = Object.entries(ENTRY_POINTS).map(([name, source]) => [
  name === "index" ? "^persistent-ordered-map$" : `^persistent-ordered-map/${name}$`,
  source,
]);
