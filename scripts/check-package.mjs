// Installs the package outside the checkout, as users will, and tries it there on every engine that it claims.

import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { checkEngines, run } from "./engines.mjs";
import { ENTRY_POINTS } from "./entry-points.mjs";

const CEILING_BYTES = 14_000;
const DEEP_FUNCTIONS = ["diffDeep", "applyPatch", "toJSONPatch", "merge3", "reuse", "mergeDeep", "dehydrate"];
const OLDEST_TYPESCRIPT = "typescript@5.6";
// What typical programs import. The sizes leave out the store's own library.
const SET_UPS = {
  "`OrderedMap` alone": { "": "OrderedMap" },
  "A store with drafts": { "": "OrderedMap, produce" },
  "A Zustand store with drafts, undo and saving": {
    "": "OrderedMap, produce",
    "/history": "createHistory, record, undo, redo",
    "/zustand": "createOrderedStorage",
  },
  "A Redux store with drafts, undo and saving": {
    "": "OrderedMap",
    "/history": "undoable",
    "/redux": "createOrderedSlice, persistJournal, persistMiddleware, persistReconciler",
  },
  "Editing JSON files": { "": "setIn", "/json": "decodeJSON, encodeJSON" },
  "Editing YAML files, with the `yaml` package": { "": "setIn", "/yaml": "decodeYAML, encodeYAML" },
};
const EXAMPLE_DEPENDENCY = "diff@9";
const FILES = ["examples/edit-pipeline.mjs", "examples/pipeline.yml", "scripts/smoke.mjs", "scripts/both-formats.mjs"];

const checkout = process.cwd();
const outside = mkdtempSync(join(tmpdir(), "ordered-map-"));

function installAndRun(name, source) {
  const folder = join(outside, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--engine-strict", "--no-audit", "--no-fund", source, EXAMPLE_DEPENDENCY);
  for (const peer of ["immutable", "@reduxjs/toolkit"])
    assert(!existsSync(join(folder, "node_modules", peer)), `${peer} is there`);
  for (const file of FILES) cpSync(file, join(folder, file));
  assert.match(run(folder, process.execPath, "examples/edit-pipeline.mjs"), /^\+ +- label: Unit tests # shown in/m);
  console.log(
    `from the ${name}: the main job runs; ${run(folder, process.execPath, "scripts/both-formats.mjs").trim()}`,
  );
  return folder;
}

function bundle(folder, contents, minify = true) {
  const stdin = { contents, resolveDir: folder };
  return buildSync({
    stdin,
    bundle: true,
    minify,
    format: "esm",
    platform: "browser",
    external: ["@reduxjs/toolkit"],
    write: false,
    metafile: true,
  });
}

const exporting = (names, entry = "") => `export { ${names} } from "persistent-ordered-map${entry}";`;
const gzippedSize = ({ outputFiles }) => gzipSync(outputFiles[0].contents).length;

function printSizes(folder) {
  for (const [setUp, imports] of Object.entries(SET_UPS)) {
    const lines = Object.entries(imports).map(([entry, names]) => exporting(names, entry));
    console.log(`${setUp}: ${gzippedSize(bundle(folder, lines.join("")))} bytes, minified and gzipped`);
  }
}

function checkMapBundle(folder) {
  const mapAlone = bundle(folder, exporting("OrderedMap"));
  assert(gzippedSize(mapAlone) < CEILING_BYTES, `the ceiling is ${CEILING_BYTES} bytes`);
  const deepFunctionsWith = (names) => {
    const [{ text }] = bundle(folder, exporting(names), false).outputFiles;
    return DEEP_FUNCTIONS.filter((name) => text.includes(`function ${name}(`));
  };
  assert.deepEqual(deepFunctionsWith(DEEP_FUNCTIONS.join()), DEEP_FUNCTIONS);
  assert.deepEqual(deepFunctionsWith("OrderedMap"), []);
  assert.deepEqual(
    Object.keys(mapAlone.metafile.inputs).filter((path) => /node_modules\/yaml|yaml\.js/.test(path)),
    [],
  );
}

/** The README's links lead somewhere in the installed package, and a stack trace leads to the source. */
function checkFiles(folder) {
  const installed = join(folder, "node_modules/persistent-ordered-map");
  const links = [...readFileSync(join(installed, "README.md"), "utf8").matchAll(/\]\((?!https?:|#)([^)#]*)/g)];
  const missing = links.map(([, path]) => path).filter((path) => !existsSync(join(installed, path)));
  assert.deepEqual(missing, []);
  const failing = `try { require("persistent-ordered-map").getIn({}, 0) } catch (error) { console.log(error.stack) }`;
  assert.match(run(folder, process.execPath, "--enable-source-maps", "-e", failing), /values.paths\.ts:\d+/);
}

/** The declarations of every entry point, in both formats, and then the type tests. */
function checkOldestTypeScript(folder) {
  const packages = [OLDEST_TYPESCRIPT, "@reduxjs/toolkit@2", "immutable@5"];
  run(folder, "npm", "install", "--no-save", "--no-audit", "--no-fund", ...packages);
  const entries = Object.keys(ENTRY_POINTS).map((name) => (name === "index" ? "" : `/${name}`));
  const imports = entries.map((entry, i) => `export * as entry${i} from "persistent-ordered-map${entry}";\n`);
  const files = ["entries.mts", "entries.cts"];
  for (const file of files) writeFileSync(join(folder, file), imports.join(""));
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  const tsc = join(folder, "node_modules/typescript/bin/tsc");
  run(folder, process.execPath, tsc, ...options, ...files);
  const typeTests = readdirSync("test/types").filter((name) => !name.endsWith(".test.ts"));
  run(join(checkout, "test/types"), process.execPath, tsc, ...options, "--skipLibCheck", ...typeTests);
  console.log(`${OLDEST_TYPESCRIPT}: the declarations and the type tests compile`);
}

try {
  const tarball = join(outside, run(checkout, "npm", "pack", "--silent", "--pack-destination", outside).trim());
  run(checkout, "npx", "publint", "--strict", tarball);
  run(checkout, "npx", "attw", tarball);
  console.log("publint and arethetypeswrong: no problems");

  const folder = installAndRun("tarball", tarball);
  installAndRun("git URL", `git+${pathToFileURL(checkout)}`);
  printSizes(folder);
  checkMapBundle(folder);
  checkFiles(folder);
  await checkEngines(folder);
  checkOldestTypeScript(folder);
} finally {
  rmSync(outside, { recursive: true, force: true });
}
