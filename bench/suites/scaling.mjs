import { records } from "../data.mjs";
import { atMost, bytes, duration, ratio, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { retainedBy, timeCall } from "../measure.mjs";
import { flat, repeated } from "../yaml-files.mjs";

export const libraries = [OURS];

const SIZES = [5000, 50_000];
const lines = (count, line) => repeated(count, line, "\n");
// Depth is limited, so the deep shapes have a hundredth as many levels as their size.
const SHAPES = {
  "one long line": (size) => `[${repeated(size, (i) => `{id: ${i}, name: "n ${i}"}`, ", ")}]`,
  "one long plain scalar": (size) => `a: ${repeated(size, (i) => `word ${i}`, "\n  ")}`,
  "one long quoted scalar": (size) => `a: "${repeated(size, (i) => `word\\t${i}`, "  ")}"`,
  "one long block scalar": (size) => `a: >\n  ${repeated(size, (i) => `word ${i}`, "\n  ")}`,
  "deep brackets": (size) => `${"{a: 1, b: ".repeat(size / 100)}c${"}".repeat(size / 100)}`,
  "deep dashes": (size) => `${"- ".repeat(size / 100)}a`,
};

const HOSTILE = {
  "100,000 nested brackets": () => "[".repeat(100_000),
  "100,000 nested dashes": () => "- ".repeat(100_000),
  "60 levels of doubling aliases": () => `- &a0 [x]\n${lines(60, (i) => `- &a${i + 1} [*a${i}, *a${i}]`)}`,
  "a chain of 8,000 merges": () => `- &a0 {}\n${lines(8000, (i) => `- &a${i + 1} {<<: *a${i}, k${i}}`)}`,
  "16 MiB of [1,1,…]": () => `[${"1,".repeat(2 ** 23 - 1)}]`,
};

export async function measure() {
  const { decodeJSON, encodeJSON } = await import("persistent-ordered-map/json");
  const { decodeYAML, encodeYAML } = await import("persistent-ordered-map/yaml");
  const cases = {
    "decodeJSON, records": [(size) => JSON.stringify(records(size)), decodeJSON],
    "encodeJSON, records": [records, (value) => flat(encodeJSON(value))],
    "decodeYAML, records": [(size) => flat(encodeYAML(records(size))), (text) => decodeYAML(text, { maxNodes: 2e6 })],
    "encodeYAML, records": [records, (value) => flat(encodeYAML(value))],
    "decodeYAML, flat mapping of aliases": [
      (size) => `first: &a {b: 1}\n${lines(size, (i) => `key${i}: *a`)}`,
      decodeYAML,
    ],
  };
  const decodeDeep = (text) => decodeYAML(text, { maxDepth: 500 });
  for (const [shape, make] of Object.entries(SHAPES)) {
    cases[`decodeYAML, ${shape}`] = [(size) => flat(make(size)), decodeDeep];
  }
  const results = {};
  for (const [label, [makeInput, call]] of Object.entries(cases)) {
    for (const size of SIZES) {
      const input = makeInput(size);
      results[["time", label, size]] = timeCall(() => call(input));
      // The aliases' result is so small that the garbage of its parse outweighs it.
      if (/^decode.*records/.test(label)) results[["heap", label, size]] = retainedBy(() => call(input));
    }
  }
  for (const [label, make] of Object.entries(HOSTILE)) {
    const text = make();
    const start = performance.now();
    try {
      decodeYAML(text);
    } catch (error) {
      if (error.code === "LIMIT_EXCEEDED") results[label] = (performance.now() - start) * 1e6;
    }
    if (!results[label]) throw new Error(`${label} was not refused`);
  }
  return results;
}

const growthOf = (results) =>
  Object.keys(results).flatMap((key) => {
    const [, quantity, label] = new RegExp(`^(time|heap),(.*),${SIZES[0]}$`).exec(key) ?? [];
    if (!label) return [];
    const [small, large] = SIZES.map((size) => results[[quantity, label, size]]);
    return [{ quantity, label, small, large }];
  });

export function report({ [OURS]: results }) {
  const rows = growthOf(results).map(({ quantity, label, small, large }) => {
    const [name, show] = quantity === "time" ? ["time", duration] : ["heap kept", bytes];
    return [label, name, show(small), show(large), ratio(large / small)];
  });
  const refusals = Object.entries(HOSTILE).map(([label, make]) => [
    label,
    bytes(make().length),
    duration(results[label]),
  ]);
  return [
    table(["Input", "Measure", "5,000", "50,000", "Ratio"], rows),
    table(["Refused YAML", "Size", "Time"], refusals),
  ].join("\n\n");
}

export function targets({ [OURS]: results }) {
  return [
    ...growthOf(results).map(({ quantity, label, small, large }) => [
      `${label}: ${quantity}`,
      ratio(large / small),
      atMost(large / small, 15),
    ]),
    ...Object.keys(HOSTILE)
      .filter((label) => HOSTILE[label]().length <= 256_000)
      .map((label) => [label, duration(results[label]), atMost(results[label] / 1e9, 2, " s")]),
  ];
}
