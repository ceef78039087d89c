// npm run bench -- [suite…] [--rounds N] [--write]

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { chart } from "./chart.mjs";
import { table } from "./format.mjs";
import { median } from "./measure.mjs";
import { runInTurns } from "./turns.mjs";

const SUITES = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(".mjs", ""));
const TARGET_HEAD = ["Measure", "Figure", "Target"];
const PAGE = new URL("../docs/benchmarks.md", import.meta.url);

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "1" }, write: { type: "boolean" } },
});

/** Each figure is its median over the rounds, and each round has new processes. */
async function measureAll(suite, libraries) {
  const worker = fileURLToPath(new URL("worker.mjs", import.meta.url));
  const commands = libraries.map((library) => ["--expose-gc", worker, suite, library]);
  const rounds = [];
  while (rounds.length < Number(options.rounds)) rounds.push(await runInTurns(commands));
  const medians = (i) =>
    Object.keys(rounds[0][i]).map((label) => [label, median(rounds.map((round) => round[i][label]))]);
  return Object.fromEntries(libraries.map((library, i) => [library, Object.fromEntries(medians(i))]));
}

async function writeSection(suite, markdown) {
  const section = new RegExp(`(<!-- ${suite} -->)[^]*(<!-- /${suite} -->)`);
  const page = readFileSync(PAGE, "utf8").replace(section, (_, start, end) => `${start}\n\n${markdown}\n\n${end}`);
  writeFileSync(PAGE, await format(page, { parser: "markdown" }));
}

for (const name of positionals.length > 0 ? positionals : SUITES) {
  if (!SUITES.includes(name)) throw new Error(`There is no suite "${name}". There are: ${SUITES.join(", ")}`);
  const suite = await import(`./suites/${name}.mjs`);
  console.log(`## ${name}\n`);
  const results = await measureAll(name, suite.libraries);
  const markdown = suite.report(results);
  console.log(await format(markdown, { parser: "markdown" }));
  // Targets are for maintainers, so they are printed and never written to the page.
  if (suite.targets) console.log(await format(table(TARGET_HEAD, suite.targets(results)), { parser: "markdown" }));
  if (!options.write) continue;
  await writeSection(name, markdown);
  if (suite.speedUps) writeFileSync(new URL("images/speed.svg", PAGE), chart(suite.speedUps(results)));
}
