// npm run bench -- [suite…] [--rounds N] [--write]
//
// A suite exports `libraries`, `measure(library)`, which gives an object of figures, and `report(results)`, which gives
// Markdown. It may export `summary(results)`, a shorter report for docs/benchmarks.md, and `targets(results)`, which
// gives rows of a table. A suite that a baseline cannot run exports an empty `comparedWith`. That page
// describes the options.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { chart } from "./chart.mjs";
import { ratio, rounded, table } from "./format.mjs";
import { BASELINE, baselineFolder, OURS } from "./libraries.mjs";
import { runInTurns } from "./turns.mjs";

const SUITES = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(".mjs", ""));
const TARGET_HEAD = ["Measure", "Figure", "Target"];
// A figure that is this many times its baseline's is marked.
const TOLERANCE = 1.1;
const PAGE = new URL("../docs/benchmarks.md", import.meta.url);

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "1" }, write: { type: "boolean" } },
});

/** Each figure is its least over the rounds, since a busy machine only ever adds time. Each round has new processes. */
async function measureAll(suite, libraries) {
  const worker = fileURLToPath(new URL("worker.mjs", import.meta.url));
  const commands = libraries.map((library) => ["--expose-gc", worker, suite, library]);
  const rounds = [];
  while (rounds.length < Number(options.rounds)) rounds.push(await runInTurns(commands));
  const least = (i) =>
    Object.keys(rounds[0][i]).map((label) => [label, Math.min(...rounds.map((round) => round[i][label]))]);
  return Object.fromEntries(libraries.map((library, i) => [library, Object.fromEntries(least(i))]));
}

function againstBaseline({ [OURS]: ours, [BASELINE]: baseline }) {
  const rows = Object.keys(ours)
    .filter((label) => label in baseline)
    .map((label) => [
      label,
      rounded(ours[label]),
      rounded(baseline[label]),
      ratio(baseline[label] / ours[label]) + (ours[label] > TOLERANCE * baseline[label] ? " **worse**" : ""),
    ]);
  return table(["Figure (ns or bytes)", OURS, BASELINE, "Baseline over ours"], rows);
}

const print = async (markdown) => console.log(await format(markdown, { parser: "markdown" }));

const sectionOf = (suite) => new RegExp(`(<!-- ${suite} -->)[^]*(<!-- /${suite} -->)`);
const isOnPage = (suite) => sectionOf(suite).test(readFileSync(PAGE, "utf8"));

async function writeSection(suite, markdown) {
  const before = readFileSync(PAGE, "utf8");
  const page = before.replace(sectionOf(suite), (_, start, end) => `${start}\n\n${markdown}\n\n${end}`);
  writeFileSync(PAGE, await format(page, { parser: "markdown" }));
}

const unknown = positionals.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${SUITES.join(", ")}`);

for (const name of positionals.length > 0 ? positionals : options.write ? SUITES.filter(isOnPage) : SUITES) {
  const suite = await import(`./suites/${name}.mjs`);
  console.log(`## ${name}\n`);
  const start = performance.now();
  const compared = baselineFolder ? (suite.comparedWith ?? [BASELINE]) : [];
  const results = await measureAll(name, [...suite.libraries, ...compared]);
  await print(suite.report(results));
  // The baseline and the targets are for maintainers, so they are printed and never written to the page.
  if (results[BASELINE]) await print(againstBaseline(results));
  const targets = suite.targets?.(results) ?? [];
  if (targets.length > 0) await print(table(TARGET_HEAD, targets));
  console.log(`The suite took ${Math.round((performance.now() - start) / 1000)} s.\n`);
  if (!options.write || !isOnPage(name)) continue;
  await writeSection(name, (suite.summary ?? suite.report)(results));
  if (suite.speedUps) writeFileSync(new URL("images/speed.svg", PAGE), chart(suite.speedUps(results)));
}
