// Measures one library on one suite, and prints the figures as JSON: node --expose-gc bench/worker.mjs SUITE LIBRARY

const [suite, library] = process.argv.slice(2);
const { measure } = await import(`./suites/${suite}.mjs`);
console.log(JSON.stringify(await measure(library)));
