import { records } from "../data.mjs";
import { atMost, count, duration, ratio, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";

export const libraries = [OURS];
export const comparedWith = [];

const FORMATS = ["YAML", "JSON", "JSONC"];
const [TINY, FEW, MANY] = [20, 500, 5000];

const decodeTask = (size) => `decode ${count(size)} records`;
const locateTask = (size) => `locate every path in ${count(size)} records`;
const annotateTask = (size) => `annotate each of ${count(size)} records`;
const mergeTask = (size) => `take a value in each of ${count(size)} records from another source`;

function pathsIn(data, path = []) {
  const steps = typeof data !== "object" ? [] : Array.isArray(data) ? [...data.keys()] : Object.keys(data);
  return [path, ...steps.flatMap((step) => pathsIn(data[step], [...path, step]))];
}

export async function measure() {
  const figures = {};
  for (const format of FORMATS) {
    const name = format.slice(0, "JSON".length);
    const library = await import(`persistent-ordered-map/${name.toLowerCase()}`);
    const [decode, encode, locate] = ["decode", "encode", "locate"].map((verb) => library[verb + name]);
    const options = { indent: 2, jsonc: format === "JSONC" };
    // Where the format allows it, each record has a comment above it and another beside its name.
    const annotationsFor = (data, comment) =>
      data.flatMap(({ id }, i) => [
        { path: [i, "id"], text: name === "YAML" ? `0x${id.toString(16)}` : `${id}.0` },
        ...(format === "JSON"
          ? []
          : [
              { path: [i], commentAbove: comment },
              { path: [i, "name"], comment },
            ]),
      ]);
    const fileOf = (data, comment) => {
      const annotations = annotationsFor(data, comment).filter(({ text }) => !text);
      return Buffer.from(encode(data, { ...options, annotations })).toString();
    };
    const time = (task, call) => (figures[`${format}: ${task}`] = timeCall(call));

    // The small file is measured again once the engine has compiled the code.
    for (const size of [TINY, MANY, TINY]) {
      const [source, paths] = [fileOf(records(size), "a comment"), pathsIn(records(size))];
      time(decodeTask(size), () => decode(source, options));
      time(locateTask(size), () => {
        const at = locate(source, options);
        return paths.reduce((sum, path) => sum + at(path).line, 0);
      });
    }
    for (const size of [FEW, MANY]) {
      const data = records(size);
      const [source, annotations] = [fileOf(data, "a comment"), annotationsFor(data, "another")];
      const theirs = fileOf(
        data.map((record) => ({ ...record, name: `${record.name}-new` })),
        "another",
      );
      const [value, merged] = [decode(source, options), decode(theirs, options)];
      time(annotateTask(size), () => encode(value, { ...options, source, annotations }));
      time(mergeTask(size), () => encode(merged, { ...options, source, otherSources: [theirs] }));
    }
  }
  return figures;
}

export function report({ [OURS]: ours }) {
  const tasks = Object.keys(ours).flatMap((label) => /^YAML: (.*)/.exec(label)?.[1] ?? []);
  const rows = tasks.map((task) => [task, ...FORMATS.map((format) => duration(ours[`${format}: ${task}`]))]);
  return table(["Task", ...FORMATS], rows);
}

export function targets({ [OURS]: ours }) {
  const bounds = [
    [locateTask(TINY), decodeTask(TINY), 4],
    [locateTask(MANY), decodeTask(MANY), 4],
    [annotateTask(MANY), annotateTask(FEW), 15],
    [mergeTask(MANY), mergeTask(FEW), 15],
  ];
  return FORMATS.flatMap((format) =>
    bounds.map(([task, base, bound]) => {
      const share = ours[`${format}: ${task}`] / ours[`${format}: ${base}`];
      return [`${format}: time to ${task}, over time to ${base}`, ratio(share), atMost(share, bound)];
    }),
  );
}
