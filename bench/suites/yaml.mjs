import { atLeast, atMost, bytes, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { sink } from "../measure.mjs";
import { apiDescription, configurationFiles, timeOver } from "../yaml-files.mjs";

const JS_YAML = "js-yaml 5";
const YAML = "yaml";
export const libraries = [OURS, JS_YAML, YAML];

const FILES = 30;
const PATHS = 3500;
const SMALL = "a configuration file of 3 kB";
const LARGE = "an API description of 3 MB";
const HANDED_OVER = "decode a configuration file that ends in a `?` key";
const PEAK = `peak memory to decode ${LARGE}`;

async function load(name) {
  if (name === OURS) {
    const { decodeYAML, encodeYAML } = await import("persistent-ordered-map/yaml");
    return { decode: decodeYAML, encode: encodeYAML };
  }
  // Like ours, these write no anchors and fold no lines, which is their fastest way.
  if (name === JS_YAML) {
    const { load, dump } = await import("js-yaml-5");
    return { decode: load, encode: (value) => dump(value, { noRefs: true, lineWidth: -1 }) };
  }
  const { parse, stringify } = await import("yaml");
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

const gainOf = (results, label) => results[JS_YAML][label] / results[OURS][label];

export function report(results) {
  const labels = [...Object.keys(results[OURS]).filter((label) => label !== PEAK), PEAK];
  const rows = labels.map((label) => [
    label,
    ...libraries.map((name) => (label === PEAK ? bytes : duration)(results[name][label])),
    speedUp(gainOf(results, label)),
  ]);
  return table(["YAML", ...libraries, "js-yaml's over ours"], rows);
}

export function targets(results) {
  const timed = [SMALL, LARGE].flatMap((label) => [`decode ${label}`, `encode ${label}`]);
  const share = 1 / gainOf(results, PEAK);
  return [
    ...timed.map((label) => [
      `${label}: speed over js-yaml's`,
      ratio(gainOf(results, label)),
      atLeast(gainOf(results, label), 1.5),
    ]),
    [`${PEAK}, over js-yaml's`, ratio(share), atMost(share, 1)],
  ];
}
