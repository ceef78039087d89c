// Which file of the source may import which, as an ESLint rule. docs/internals.md has a picture of the layers.

import { posix, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/**
 * The layers in each folder, from the bottom up. A file may import from its own folder and from the layers below it, so
 * names that share a layer never import each other. A name that ends in a slash is a subfolder, and `*` stands for the
 * files that are not named.
 */
const LAYERS = {
  "": ["base/", "map/", "nested/", "state/ documents/", "integrations/", "index"],
  "map/": ["core/", "*"],
  "nested/": ["values/ match/", "changes/", "merge/"],
  "nested/merge/": ["*", "relocate/", "merger merge3"],
  "state/": ["drafts/ storage/ views/", "history/"],
  "state/storage/": ["*", "journal/"],
  "documents/": ["text/", "rewrite/ unmarshal/", "file-merge/", "json/ yaml/"],
  "documents/rewrite/": [
    "*",
    "comments/",
    "layout/",
    "match/",
    "compose/",
    "verify/",
    "planner rewrite locate annotate",
  ],
  "documents/unmarshal/": ["*", "read/", "write/", "into/ revise/", "index"],
  "documents/yaml/": [
    "*",
    "direct/ parse/",
    "read/",
    "write/",
    "rewrite/",
    "index encode locate marshal merge unmarshal",
  ],
  "integrations/": ["redux/ zustand/ immutable/ testing/"],
  "integrations/redux/": ["*", "adapter/ dev-tools/ persist/", "index"],
};

/** The only files that may import each package, or each private folder of ours. */
const IMPORTERS = {
  "map/core/": /^map\//,
  yaml: /^documents\/yaml\/(parse\/|read\/shallow$|write\/to-node$)/,
  "@reduxjs/toolkit": /^integrations\/redux\//,
  immutable: /^integrations\/immutable\//,
  zustand: /^integrations\/zustand\//,
};

/** The steps of a path, of which each folder keeps its slash. */
const stepsOf = (path) => path.split(/(?<=\/)/);

function heightOf(name, folder) {
  const layers = (LAYERS[folder] ?? ["*"]).map((layer) => layer.split(" "));
  const height = layers.findIndex((names) => names.includes(name));
  return height >= 0 ? height : layers.findIndex((names) => names.includes("*"));
}

/** Two files are compared in the innermost folder that holds both. */
function runsDownward(file, target) {
  const [fileSteps, targetSteps] = [file, target].map(stepsOf);
  const depth = fileSteps.findIndex((step, i) => step !== targetSteps[i]);
  const folder = fileSteps.slice(0, depth).join("");
  const [from, to] = [fileSteps[depth], targetSteps[depth]];
  const [fromHeight, toHeight] = [heightOf(from, folder), heightOf(to, folder)];
  // A folder that the table lacks has no place yet.
  if (fromHeight < 0 || toHeight < 0) return false;
  const areFiles = !from.endsWith("/") && !to.endsWith("/");
  return areFiles ? toHeight <= fromHeight : toHeight < fromHeight;
}

function mayImport(file, specifier) {
  if (!specifier.startsWith(".")) {
    const [packageName] = specifier.match(/^(@[^/]+\/)?[^/]+/);
    return IMPORTERS[packageName]?.test(file) ?? false;
  }
  const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, "");
  const importers = IMPORTERS[`${posix.dirname(target)}/`];
  if (importers && !importers.test(file)) return false;
  return runsDownward(file, target);
}

/** Reports an import that runs against the layers. */
export const layersRule = {
  create(context) {
    const file = relative(SOURCE, context.filename).replaceAll(sep, "/").replace(/\.ts$/, "");
    return {
      "ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration"({ source }) {
        if (!mayImport(file, source.value))
          context.report({ node: source, message: `${file} may not import this. See scripts/layers.mjs.` });
      },
    };
  },
};
