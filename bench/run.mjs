// npm run bench -- [suite…] [--rounds N] [--write]
//
// A suite exports `libraries`, `measure(library)`, which gives an object of figures, and `report(results)`, which gives
// Markdown. It may export `targets(results)`, which gives rows of a table. docs/benchmarks.md describes the options.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { chart } from "./chart.mjs";
import { ratio, rounded, table } from "./format.mjs";
import { BASELINE, OURS } from "./libraries.mjs";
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

function againstBaseline({ [OURS]: ours, [BASELINE]: baseline }) {
  const rows = Object.keys(ours).map((label) => [
    label,
    rounded(ours[label]),
    rounded(baseline[label]),
    ratio(baseline[label] / ours[label]),
  ]);
  return table(["Figure (ns or bytes)", OURS, BASELINE, "Baseline over ours"], rows);
}

const print = async (markdown) => console.log(await format(markdown, { parser: "markdown" }));

async function writeSection(suite, markdown) {
  const section = new RegExp(`(<!-- ${suite} -->)[^]*(<!-- /${suite} -->)`);
  const before = readFileSync(PAGE, "utf8");
  if (!section.test(before)) throw new Error(`docs/benchmarks.md has no markers for the suite "${suite}"`);
  const page = before.replace(section, (_, start, end) => `${start}\n\n${markdown}\n\n${end}`);
  writeFileSync(PAGE, await format(page, { parser: "markdown" }));
}

for (const name of positionals.length > 0 ? positionals : SUITES) {
  if (!SUITES.includes(name)) throw new Error(`There is no suite "${name}". There are: ${SUITES.join(", ")}`);
  const suite = await import(`./suites/${name}.mjs`);
  console.log(`## ${name}\n`);
  const hasBaseline = process.env.BENCH_BASELINE && suite.libraries.includes(OURS);
  const results = await measureAll(name, hasBaseline ? [...suite.libraries, BASELINE] : suite.libraries);
  const markdown = suite.report(results);
  await print(markdown);
  // The baseline and the targets are for maintainers, so they are printed and never written to the page.
  if (hasBaseline) await print(againstBaseline(results));
  if (suite.targets) await print(table(TARGET_HEAD, suite.targets(results)));
  if (!options.write) continue;
  await writeSection(name, markdown);
  if (suite.speedUps) writeFileSync(new URL("images/speed.svg", PAGE), chart(suite.speedUps(results)));
}
