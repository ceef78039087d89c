import { createRequire } from "node:module";
import { atLeast, atMost, bytes, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { sink } from "../measure.mjs";
import { apiDescription, configurationFiles, timeOver } from "../yaml-files.mjs";

const JS_YAML_3 = "js-yaml 3";
const JS_YAML_5 = "js-yaml 5";
const YAML = "yaml";
export const libraries = [OURS, JS_YAML_3, JS_YAML_5, YAML];

const FILES = 30;
const PATHS = 3500;
const SMALL = "a configuration file of 3 kB";
const LARGE = "an API description of 3 MB";
const HANDED_OVER = "decode a configuration file that ends in a `?` key";
const PEAK = `peak memory to decode ${LARGE}`;

// The build of js-yaml 5 that `import` gives is several times as slow. On Node, the others have only one build.
const require = createRequire(import.meta.url);

async function load(name) {
  if (name === OURS) {
    const { decodeYAML, encodeYAML } = await import("persistent-ordered-map/yaml");
    return { decode: decodeYAML, encode: encodeYAML };
  }
  // Like ours, these write no anchors and fold no lines, which is their fastest way.
  const options = { noRefs: true, lineWidth: -1 };
  if (name === JS_YAML_3) {
    const { safeLoad, safeDump } = require("js-yaml");
    return { decode: safeLoad, encode: (value) => safeDump(value, options) };
  }
  if (name === JS_YAML_5) {
    const { load, dump } = require("js-yaml-5");
    return { decode: load, encode: (value) => dump(value, options) };
  }
  const { parse, stringify } = require("yaml");
  return { decode: parse, encode: (value) => stringify(value, { aliasDuplicateObjects: false, lineWidth: 0 }) };
}

export async function measure(name) {
  const { decode, encode } = await load(name);
  const large = apiDescription(PATHS);
  // This comes first, because the peak is that of the whole process so far.
  sink.value = decode(large);
  const results = { [PEAK]: process.resourceUsage().maxRSS * 1024 };

  // Asking for the length in bytes makes the engine join up a string that was built in pieces.
  const write = (value) => Buffer.byteLength(encode(value));
  const small = configurationFiles(FILES);
  for (const [label, texts] of [
    [SMALL, small],
    [LARGE, [large]],
  ]) {
    results[`decode ${label}`] = timeOver(texts, decode);
    results[`encode ${label}`] = timeOver(
      texts.map((text) => decode(text)),
      write,
    );
  }
  results[HANDED_OVER] = timeOver(
    small.map((text) => `${text}? last\n: 1\n`),
    decode,
  );
  return results;
}

/** The better figure of the two versions of js-yaml, over ours. */
const gainOf = (results, label) =>
  Math.min(results[JS_YAML_3][label], results[JS_YAML_5][label]) / results[OURS][label];

export function report(results) {
  const labels = [...Object.keys(results[OURS]).filter((label) => label !== PEAK), PEAK];
  const rows = labels.map((label) => [
    label,
    ...libraries.map((name) => (label === PEAK ? bytes : duration)(results[name][label])),
    speedUp(gainOf(results, label)),
  ]);
  return table(["YAML", ...libraries, "The better js-yaml over ours"], rows);
}

export function targets(results) {
  const bounds = [
    [`decode ${SMALL}`, 1.5],
    [`encode ${SMALL}`, 1.5],
    [`decode ${LARGE}`, 2],
    [`encode ${LARGE}`, 1.5],
  ];
  const share = 1 / gainOf(results, PEAK);
  return [
    ...bounds.map(([label, bound]) => [
      `${label}: speed over js-yaml's`,
      ratio(gainOf(results, label)),
      atLeast(gainOf(results, label), bound),
    ]),
    [`${PEAK}, over js-yaml's`, ratio(share), atMost(share, 1)],
  ];
}
