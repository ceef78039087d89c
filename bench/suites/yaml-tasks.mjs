// Whole tasks, whose targets are ratios to the release 9667dc9. Name a checkout of that in BENCH_BASELINE to see them.

import { spawnSync } from "node:child_process";
import { atLeast, atMost, duration, ratio, table } from "../format.mjs";
import { BASELINE, OURS } from "../libraries.mjs";
import { apiDescription, configurationFiles, flat, timeOver } from "../yaml-files.mjs";

export const libraries = [OURS];

const FILES = { "3 kB": () => configurationFiles(30), "3 MB": () => [apiDescription(3500)] };
const HANDED_OVER = "decodeYAML of a file that ends in a `?` key";
const REFUSAL = "refuse 16 MiB of [1,1,…]";
const HEAP_MB = 512;

const flood = () => `[${"1,".repeat(2 ** 23 - 1)}]`;

/** The path of the first scalar in the last member. */
function lastPath(value, isTop = true) {
  if (typeof value !== "object" || value === null) return [];
  const [key, member] = [...value.entries()].at(isTop ? -1 : 0);
  return [key, ...lastPath(member, false)];
}

/** A schema with a struct for each mapping of a small value, and with a map for a large mapping. */
function schemaOf(t, value) {
  if (Array.isArray(value)) return t.list(value.length > 0 ? schemaOf(t, value[0]) : t.string);
  if (value === null) return t.any;
  if (typeof value !== "object") return typeof value === "string" ? t.string : t.oneOf(t[typeof value], t.string);
  if (value.size > 100) return t.record(schemaOf(t, value.at(0)[1]));
  return t.struct(Object.fromEntries([...value].map(([key, member]) => [key, t.optional(schemaOf(t, member))])));
}

/** The time of a refusal, in a process with a small heap. It throws if that process runs out. */
function refusalTime() {
  const program = `
    import { decodeYAML } from "${import.meta.resolve("persistent-ordered-map/yaml")}";
    import { now } from "${import.meta.resolve("../measure.mjs")}";
    const [text, start] = [(${flood})(), now()];
    try { decodeYAML(text); } catch ({ code }) { if (code === "LIMIT_EXCEEDED") console.log(now() - start); }`;
  const args = [`--max-old-space-size=${HEAP_MB}`, "--input-type=module", "--eval", program];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (stdout === "") throw new Error(`the flood was not refused: ${stderr}`);
  return Number(stdout) * 1e6;
}

export async function measure() {
  const { setIn } = await import("persistent-ordered-map");
  const { t } = await import("persistent-ordered-map/unmarshal");
  const { decodeYAML, encodeYAML, marshalYAML, unmarshalYAML } = await import("persistent-ordered-map/yaml");
  const tasks = {
    "decode, one edit and a rewrite": ({ source, path }) =>
      encodeYAML(setIn(decodeYAML(source), path, "new"), { source }),
    unmarshalYAML: ({ source, schema }) => unmarshalYAML(source, schema),
    "marshalYAML of one edit": ({ source, schema, edited }) => marshalYAML(edited, schema, { source }),
    [HANDED_OVER]: ({ unusual }) => decodeYAML(unusual),
  };
  const results = {};
  for (const [size, make] of Object.entries(FILES)) {
    const files = make().map((source) => {
      const value = decodeYAML(source);
      const [path, schema] = [lastPath(value), schemaOf(t, value)];
      const edited = setIn(unmarshalYAML(source, schema), path, "new");
      return { source, path, schema, edited, unusual: flat(`${source}? last\n: 1\n`) };
    });
    for (const [task, run] of Object.entries(tasks)) results[`${task}, ${size}`] = timeOver(files, run);
  }
  results[REFUSAL] = refusalTime();
  return results;
}

export function report({ [OURS]: results }) {
  return table(
    ["Task", "Time"],
    Object.entries(results).map(([label, time]) => [label, duration(time)]),
  );
}

export function targets({ [OURS]: ours, [BASELINE]: release }) {
  return Object.keys(release ?? {}).map((label) => {
    const share = ours[label] / release[label];
    const bound = label === REFUSAL ? 0.25 : label.startsWith(HANDED_OVER) ? 1.3 : undefined;
    if (bound) return [`${label}: time over the release's`, ratio(share), atMost(share, bound)];
    return [`${label}: speed over the release's`, ratio(1 / share), atLeast(1 / share, 4)];
  });
}
