import typescript from "@rollup/plugin-typescript";
import { readFileSync } from "node:fs";
import { dts } from "rollup-plugin-dts";
import { ENTRY_POINTS } from "./scripts/entry-points.mjs";
import { optimize } from "./scripts/optimize.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const input = ENTRY_POINTS;
const external = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

// Chunks have fixed names, or the declarations would point at files that do not exist.
const output = (format, extension) => ({
  dir: "dist",
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  generatedCode: "es2015",
  minifyInternalExports: false,
  hoistTransitiveImports: false,
});

// A cycle of imports is one of Rollup's warnings.
function onwarn(warning) {
  throw new Error(warning.message);
}

export default [
  {
    input,
    external,
    onwarn,
    output: [output("es", "js"), output("cjs", "cjs")],
    plugins: [typescript({ outDir: "dist", noEmit: false, isolatedModules: false }), optimize],
  },
  { input, external, onwarn, output: [output("es", "d.ts"), output("es", "d.cts")], plugins: [dts()] },
];
