import { transform } from "@swc/core";
import { readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { dts } from "rollup-plugin-dts";
import { ENTRY_POINTS } from "./scripts/entry-points.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Takes the types out of the source, and changes nothing else. `npm run typecheck` checks them. */
const stripTypes = {
  name: "strip-types",
  resolveId: (specifier, importer) => importer && resolve(dirname(importer), specifier).replace(/\.js$/, ".ts"),
  transform: (code, filename) => transform(code, { filename, jsc: { target: "es2022" }, sourceMaps: true }),
};

/** Each folder of the source is one chunk of its name, so a stack trace says where it is even without a source map. */
function chunkOf(file) {
  const [layer, folder, ...rest] = relative("src", file).split(sep);
  // A call within a chunk is cheaper, and every user of the base needs the map too.
  if (layer === "base" || layer === "map") return "map";
  const isEntryPoint = layer === "index.ts" || rest[0] === "index.ts";
  return isEntryPoint ? undefined : folder;
}

// Chunks have fixed names, or the declarations would point at files that do not exist.
const output = (format, extension) => ({
  dir: "dist",
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `parts/[name].${extension}`,
  manualChunks: chunkOf,
  generatedCode: "es2015",
  minifyInternalExports: false,
  hoistTransitiveImports: false,
});

// A cycle of imports is one of Rollup's warnings.
function onwarn(warning) {
  // A folder may have no public types, which leaves its chunk of declarations empty.
  if (warning.code !== "EMPTY_BUNDLE") throw new Error(warning.message);
}

const shared = { input: ENTRY_POINTS, external, onwarn };

const code = {
  ...shared,
  output: [output("es", "js"), output("cjs", "cjs")].map((options) => ({ ...options, sourcemap: true })),
  plugins: [stripTypes],
};

const declarations = { ...shared, output: [output("es", "d.ts"), output("es", "d.cts")], plugins: [dts()] };

// `npm run build:code` leaves the declarations as they are, since they take most of the time.
export default ({ configCodeOnly }) => (configCodeOnly ? code : [code, declarations]);
