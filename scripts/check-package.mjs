// Installs the package outside the checkout, as users will, and tries it there on every engine that it claims.

import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { checkEngines, run } from "./engines.mjs";

const CEILING_BYTES = 14_000;
const DEEP_FUNCTIONS = ["diffDeep", "applyPatch", "toJSONPatch", "merge3", "reuse", "mergeDeep", "dehydrate"];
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
    write: false,
    metafile: true,
  });
}

function checkSize(folder) {
  const exporting = (name) => `export { ${name} } from "persistent-ordered-map";`;
  const { outputFiles, metafile } = bundle(folder, exporting("OrderedMap"));
  const { length } = gzipSync(outputFiles[0].contents);
  console.log(`OrderedMap alone: ${length} bytes, minified and gzipped`);
  assert(length < CEILING_BYTES, `the ceiling is ${CEILING_BYTES} bytes`);
  const deepFunctionsWith = (names) => {
    const [{ text }] = bundle(folder, exporting(names), false).outputFiles;
    return DEEP_FUNCTIONS.filter((name) => text.includes(`function ${name}(`));
  };
  assert.deepEqual(deepFunctionsWith(DEEP_FUNCTIONS.join()), DEEP_FUNCTIONS);
  assert.deepEqual(deepFunctionsWith("OrderedMap"), []);
  assert.deepEqual(
    Object.keys(metafile.inputs).filter((path) => /node_modules\/yaml|yaml\.js/.test(path)),
    [],
  );
}

try {
  const tarball = join(outside, run(checkout, "npm", "pack", "--silent", "--pack-destination", outside).trim());
  run(checkout, "npx", "publint", "--strict", tarball);
  run(checkout, "npx", "attw", tarball);
  console.log("publint and arethetypeswrong: no problems");

  const folder = installAndRun("tarball", tarball);
  installAndRun("git URL", `git+${pathToFileURL(checkout)}`);
  checkSize(folder);
  await checkEngines(folder);
} finally {
  rmSync(outside, { recursive: true, force: true });
}
