// Measures one library on one suite, and prints the figures as JSON: node --expose-gc bench/worker.mjs SUITE LIBRARY

import { register } from "node:module";
import { BASELINE, baselineFolder, OURS } from "./libraries.mjs";

const [suite, library] = process.argv.slice(2);
if (library === BASELINE) register("./baseline.mjs", import.meta.url, { data: baselineFolder });
const { measure } = await import(`./suites/${suite}.mjs`);
console.log(JSON.stringify(await measure(library === BASELINE ? OURS : library)));
