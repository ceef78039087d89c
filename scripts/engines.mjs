// Runs the smoke test on every engine that the package claims, in a folder where the package is installed.

import { transformSync } from "@swc/core";
import { build, buildSync } from "esbuild";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { launchChromium } from "./chromium.mjs";

const SMOKE = "scripts/smoke.mjs";
const RUNTIMES = [["node@20"], ["node@22"], ["node@24"], ["bun@1"], ["deno@2", "run", "--allow-read", "--allow-env"]];
const REACT_NATIVE_TOOLS = ["@react-native/babel-preset@0.81", "@babel/core@7", "hermes-engine-cli@0.12"];
const HERMES_FOLDERS = { linux: "linux64-bin", darwin: "osx-bin", win32: "win64-bin" };

// This is the last Hermes that is published as a program. It lacks WeakRef and TextDecoder, which the package does
// without, and Array.prototype.at, which it needs.
const HERMES_PRELUDE = `var console = { log: print };
Object.defineProperty(Array.prototype, "at", { value: function (i) { return this[i < 0 ? i + this.length : i]; } });`;

// With this date, workerd has no WeakRef.
const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "smoke", worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2025-04-01"))
]);`;

/** What a command prints. */
export const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
  });

const bundling = (folder) => ({ entryPoints: [join(folder, SMOKE)], bundle: true, platform: "browser", write: false });

async function inChromium(folder) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const logged = page.waitForEvent("console");
    await page.evaluate(buildSync({ ...bundling(folder), minify: true }).outputFiles[0].text);
    return (await logged).text();
  } finally {
    await browser.close();
  }
}

function inWorkerd(folder) {
  const [{ text }] = buildSync({ ...bundling(folder), format: "esm" }).outputFiles;
  writeFileSync(join(folder, "worker.js"), `${text}\nexport default { test() {} };`);
  writeFileSync(join(folder, "worker.capnp"), WORKERD_CONFIG);
  return run(folder, "npx", "--yes", "workerd@1", "test", "worker.capnp");
}

/** As React Native builds an app: every file goes through its Babel preset, and then runs on Hermes. */
async function inHermes(folder) {
  run(folder, "npm", "install", "--no-save", "--no-audit", "--no-fund", ...REACT_NATIVE_TOOLS);
  const { transformFileSync } = createRequire(join(folder, "package.json"))("@babel/core");
  const preset = [
    "module:@react-native/babel-preset",
    { disableImportExportTransform: true, enableBabelRuntime: false },
  ];
  const transform = ({ path }) => ({ contents: transformFileSync(path, { cwd: folder, presets: [preset] }).code });
  const plugin = { name: "babel", setup: ({ onLoad }) => onLoad({ filter: /\.[cm]?js$/ }, transform) };
  const { outputFiles } = await build({ ...bundling(folder), plugins: [plugin] });
  writeFileSync(join(folder, "app.js"), `${HERMES_PRELUDE}\n${outputFiles[0].text}`);
  const hermes = join(folder, "node_modules/hermes-engine-cli", HERMES_FOLDERS[process.platform], "hermes");
  return run(folder, hermes, "-w", "app.js");
}

/** As a build for old browsers does. Such a class checks its `this` before it has any field. */
function afterES5(folder) {
  const [{ text }] = buildSync(bundling(folder)).outputFiles;
  writeFileSync(join(folder, "es5.js"), transformSync(text, { jsc: { target: "es5" } }).code);
  return run(folder, process.execPath, "es5.js");
}

/** Throws unless the smoke test passes everywhere. */
export async function checkEngines(folder) {
  const engines = [
    ...RUNTIMES.map(([name, ...args]) => [name, () => run(folder, "npx", "--yes", name, ...args, SMOKE)]),
    ["Chromium", inChromium],
    ["workerd", inWorkerd],
    ["React Native's Babel preset and Hermes", inHermes],
    ["SWC's ES5", afterES5],
  ];
  for (const [name, runSmokeTest] of engines) {
    const printed = (await runSmokeTest(folder)).trim();
    assert.equal(printed, "smoke test passed", `${name} printed: ${printed}`);
    console.log(`${name}: ${printed}`);
  }
}
