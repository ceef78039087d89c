// Measures one library on one suite, and prints the figures as JSON: node --expose-gc bench/worker.mjs SUITE LIBRARY

import { register } from "node:module";
import { baselines, OURS } from "./libraries.mjs";

const [suite, library] = process.argv.slice(2);
if (baselines.has(library)) register("./baseline.mjs", import.meta.url, { data: baselines.get(library) });
const { measure } = await import(`./suites/${suite}.mjs`);
console.log(JSON.stringify(await measure(baselines.has(library) ? OURS : library)));
