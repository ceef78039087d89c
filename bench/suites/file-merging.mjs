import assert from "node:assert/strict";
import { records } from "../data.mjs";
import { atMost, count, duration, ratio, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";
import { flat } from "../yaml-files.mjs";

export const libraries = [OURS];
export const comparedWith = [];

const FORMATS = ["YAML", "JSON", "JSONC"];
const [FEW, MANY] = [500, 5000];
const [DECODE, CLEAN, STRUCTURE] = ["decode one text", "merge by lines", "merge by structure"];

// In the second kind of file, all lines but about one in 60 are among the same few.
const KINDS = {
  records: (size) => records(size),
  "equal records": (size) =>
    Array.from({ length: size }, (_, i) => ({ name: i % 10 ? "spare" : `rack-${i}`, weight: 1, tags: ["web", "eu"] })),
};
const labelOf = (task, size, kind) => `${task}, ${count(size)} ${kind}`;

/** Each side changes one record in a hundred, and adds one. With `clashes`, both also add a key at the same place. */
function sideOf(data, name, offset, clashes) {
  const edited = data.map((record, i) => (i % 100 === offset ? { ...record, weight: offset + i + 0.5 } : record));
  if (clashes) edited[0] = { ...edited[0], [name]: true };
  return edited.toSpliced(offset + 20, 0, { ...data[0], id: -offset, name });
}

export async function measure() {
  const figures = {};
  for (const format of FORMATS) {
    const name = format.slice(0, "JSON".length);
    const library = await import(`persistent-ordered-map/${name.toLowerCase()}`);
    const [decode, encode, merge] = ["decode", "encode", "merge"].map((verb) => library[verb + name]);
    const options = { indent: 2, jsonc: format === "JSONC" };
    // Where the format allows it, each record has a comment.
    const comment = { YAML: " # as agreed", JSON: "", JSONC: " // as agreed" }[format];
    const fileOf = (data) => flat(`${encode(data, options).trimEnd()}\n`.replace(/weight.*/g, `$&${comment}`));

    for (const [kind, make] of Object.entries(KINDS)) {
      for (const size of [MANY, FEW]) {
        const data = make(size);
        const base = fileOf(data);
        const time = (task, call) => (figures[`${format}: ${labelOf(task, size, kind)}`] = timeCall(call));
        if (size === MANY) time(DECODE, () => decode(base, options));
        for (const task of [CLEAN, STRUCTURE]) {
          const [mine, theirs] = [
            ["mine", 10],
            ["theirs", 60],
          ].map((side) => fileOf(sideOf(data, ...side, task === STRUCTURE)));
          const { text, conflicts } = merge(base, mine, theirs, options);
          assert.deepEqual([decode(text, options).length, conflicts], [size + 2, []]);
          time(task, () => merge(base, mine, theirs, options));
        }
      }
    }
  }
  return figures;
}

function tableOf(ours, isShown) {
  const labels = Object.keys(ours).flatMap((label) => /^YAML: (.*)/.exec(label)?.[1] ?? []);
  const rows = labels
    .filter(isShown)
    .map((label) => [label, ...FORMATS.map((format) => duration(ours[`${format}: ${label}`]))]);
  return table(["Task", ...FORMATS], rows);
}

export const report = ({ [OURS]: ours }) => tableOf(ours, () => true);

export const summary = ({ [OURS]: ours }) => tableOf(ours, (label) => label.includes(count(MANY)));

export function targets({ [OURS]: ours }) {
  const bounds = [
    [labelOf(CLEAN, MANY, "records"), labelOf(DECODE, MANY, "records"), 12],
    [labelOf(STRUCTURE, MANY, "records"), labelOf(DECODE, MANY, "records"), 60],
    ...Object.keys(KINDS).flatMap((kind) =>
      [CLEAN, STRUCTURE].map((task) => [labelOf(task, MANY, kind), labelOf(task, FEW, kind), 15]),
    ),
  ];
  return FORMATS.flatMap((format) =>
    bounds.map(([task, base, bound]) => {
      const share = ours[`${format}: ${task}`] / ours[`${format}: ${base}`];
      return [`${format}: time to ${task}, over time to ${base}`, ratio(share), atMost(share, bound)];
    }),
  );
}
