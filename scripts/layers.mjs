// Which file of the source may import which, as an ESLint rule. docs/internals.md describes the layers.

import { posix, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** Each folder may import `errors.ts` and these other folders. */
const base = ["data", "map", "values"];
const FOLDERS = {
  core: [],
  data: [],
  map: ["core", "data"],
  values: ["data", "map"],
  changes: [...base, "core"],
  drafts: base,
  storage: [...base, "core", "changes"],
  text: base,
  rewrite: [...base, "changes", "text"],
  json: [...base, "text", "rewrite"],
  unmarshal: [...base, "changes", "text"],
  yaml: [...base, "text", "rewrite", "unmarshal"],
  history: [...base, "changes", "drafts"],
  views: [...base, "core", "changes"],
  redux: [...base, "drafts", "storage", "history"],
  zustand: [...base, "storage"],
  immutable: base,
  testing: base,
};

/**
 * The layers inside a folder, from the bottom up. A file may import its own layer and those below it. A name that ends
 * in a slash is a subfolder, and `*` stands for the files that are not named.
 */
const STAGES = {
  changes: ["match/", "*", "merge/"],
  rewrite: ["*", "comments/", "layout/", "match/", "compose/", "verify/", "planner rewrite locate annotate"],
  unmarshal: ["*", "read/", "write/", "into/ revise/", "index"],
  yaml: ["*", "direct/ parse/", "read/", "write/", "rewrite/", "index encode locate marshal unmarshal"],
  redux: ["*", "adapter/ dev-tools/ persist/", "index"],
};

/** The only files that may import each package. */
const PACKAGES = {
  yaml: /^yaml\/(parse\/|read\/shallow$|write\/to-node$)/,
  "@reduxjs/toolkit": /^redux\//,
  immutable: /^immutable\//,
  zustand: /^zustand\//,
};

/** The height of a file in its folder's layers, and the subfolder that it is in. */
function stageOf(file) {
  const [folder, name, inner] = file.split("/");
  const levels = (STAGES[folder] ?? ["*"]).map((level) => level.split(" "));
  const levelOf = (wanted) => levels.findIndex((names) => names.includes(wanted));
  const level = levelOf(inner ? `${name}/` : name);
  return { level: level < 0 ? levelOf("*") : level, subfolder: inner && name };
}

function mayImport(file, specifier) {
  if (!specifier.startsWith(".")) return PACKAGES[specifier.match(/^(@[^/]+\/)?[^/]+/)[0]]?.test(file) ?? false;
  const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, "");
  const [folder, targetFolder] = [file, target].map((path) => path.split("/")[0]);
  if (file === "index" || target === "errors") return true;
  if (folder !== targetFolder) return FOLDERS[folder]?.includes(targetFolder) ?? false;
  const [from, to] = [file, target].map(stageOf);
  return to.level < from.level || (to.level === from.level && to.subfolder === from.subfolder);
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
