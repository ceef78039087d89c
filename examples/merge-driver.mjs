// A merge driver for git, for YAML and JSON files. docs/merging-files.md shows how to set it up.
// Usage: node examples/merge-driver.mjs %O %A %B %P

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { mergeJSON } from "persistent-ordered-map/json";
import { mergeYAML } from "persistent-ordered-map/yaml";

const [base, mine, theirs, name] = process.argv.slice(2);
const merge = /\.jsonc?$/i.test(name) ? mergeJSON : mergeYAML;

try {
  const texts = [base, mine, theirs].map((file) => readFileSync(file));
  const { text, conflicts } = merge(...texts, { jsonc: true, markers: true });
  writeFileSync(mine, text);
  for (const { line, path, mineText = "nothing", theirsText = "nothing" } of conflicts)
    console.error(
      `${name}:${line}: conflict at /${path.join("/")}: ${mineText.split("\n")[0]} or ${theirsText.split("\n")[0]}`,
    );
  process.exitCode = conflicts.length > 0 ? 1 : 0;
} catch (error) {
  // A file that does not parse, such as a template, is left to git's merge of lines.
  console.error(`${name}: ${error.message}`);
  process.exitCode =
    spawnSync("git", ["merge-file", "-L", "mine", "-L", "base", "-L", "theirs", mine, base, theirs]).status ?? 1;
}
