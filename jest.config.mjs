import { ALIASES } from "./scripts/entry-points.mjs";

// In Jest's sandbox, each use of a global is a slow call out of the engine, unless it is passed in as a variable.
const BUSY_GLOBALS = [
  ...["Array", "Boolean", "Date", "Error", "JSON", "Map", "Math", "Number", "Object", "Promise", "Proxy"],
  ...["Reflect", "RegExp", "Set", "String", "Symbol", "WeakMap", "WeakSet", "Infinity"],
  ...["Float64Array", "Int32Array", "Uint8Array", "Uint32Array"],
];

const shared = {
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  sandboxInjectedGlobals: BUSY_GLOBALS,
  // React's scheduler can still read the document once its test has ended.
  testEnvironmentOptions: { globalsCleanup: "off" },
  modulePathIgnorePatterns: ["<rootDir>/examples/editor", "<rootDir>/.scratch"],
};

// Tests import the package by its name, and get the source.
const moduleNameMapper = {
  ...Object.fromEntries(ALIASES.map(([pattern, source]) => [pattern, `<rootDir>/${source}`])),
  "^(\\.{1,2}/.*)\\.js$": "$1",
};

export default {
  testTimeout: 120_000,
  // Jest keeps one core for itself by default, which on two cores leaves a single worker.
  maxWorkers: "100%",
  projects: [
    { ...shared, displayName: "examples", testMatch: ["<rootDir>/test/**/*.test.ts"], moduleNameMapper },
    { ...shared, displayName: "properties", testMatch: ["<rootDir>/property-tests/*.test.ts"], moduleNameMapper },
    {
      ...shared,
      displayName: "tiny nodes",
      testMatch: ["<rootDir>/property-tests/{edits,pipelines,patches,storage,views}.test.ts"],
      moduleNameMapper: { "/widths\\.js$": "<rootDir>/property-tests/support/tiny-widths.ts", ...moduleNameMapper },
    },
    // The model checks what users get, too.
    {
      ...shared,
      displayName: "built",
      testMatch: ["<rootDir>/property-tests/{edits,pipelines}.test.ts"],
      moduleNameMapper: { ...moduleNameMapper, "^persistent-ordered-map$": "<rootDir>/dist/index.cjs" },
      globals: { IS_BUILT: true },
    },
  ],
};
