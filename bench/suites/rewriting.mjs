import { records } from "../data.mjs";
import { atMost, count, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";
import { takeTurn } from "../turns.mjs";

const RIVALS = { YAML: "yaml's Document", JSON: "jsonc-parser" };

export const libraries = [OURS, ...Object.values(RIVALS)];

const [FEW, MANY, ROWS] = [500, 5000, 100_000];
const MIDDLE = MANY / 2;
const NEW_RECORD = { id: -1, name: "added", tags: ["new"] };

const DECODE = "decode";
const SET = "set one value";
const INSERT = "insert one record";
const DELETE = "delete one record";
const REVERSE_FEW = `edit and reverse ${count(FEW)} records`;
const REVERSE_MANY = `edit and reverse ${count(MANY)} records`;
const SET_IN_ROWS = `set one value in ${count(ROWS)} short rows`;
const SET_AGAIN = "the same, with the source parsed already";
const TASKS = [DECODE, SET, INSERT, DELETE, REVERSE_FEW, REVERSE_MANY, SET_IN_ROWS, SET_AGAIN];

async function sourcesIn(format) {
  const { stringify } = await import("yaml");
  const write = (data) =>
    Buffer.from(format === "YAML" ? stringify(data) : `${JSON.stringify(data, null, 2)}\n`).toString();
  const rows = Object.fromEntries(Array.from({ length: ROWS }, (_, i) => [`row${i}`, `value ${i}`]));
  return { few: write(records(FEW)), many: write(records(MANY)), rows: write(rows) };
}

// Each task makes its inputs, and gives the call to time. Every call starts from the text, except in SET_AGAIN.

async function ourTasks(format, { few, many, rows }) {
  const { fromPlain, setIn } = await import("persistent-ordered-map");
  const library = await import(`persistent-ordered-map/${format.toLowerCase()}`);
  const [decode, encode] = [library[`decode${format}`], library[`encode${format}`]];
  const rewriting = (source, change, options) => () => {
    const value = change(decode(source));
    return () => encode(value, options ?? { source });
  };
  const reversed = (list) => list.map((record) => record.update("weight", (weight) => weight + 1)).reverse();
  const setRow = (map) => map.set(`row${ROWS / 2}`, "changed");
  return {
    [DECODE]: () => () => decode(many),
    [SET]: rewriting(many, (list) => setIn(list, [MIDDLE, "name"], "changed")),
    [INSERT]: rewriting(many, (list) => list.toSpliced(MIDDLE, 0, fromPlain(NEW_RECORD))),
    [DELETE]: rewriting(many, (list) => list.toSpliced(MIDDLE, 1)),
    [REVERSE_FEW]: rewriting(few, reversed),
    [REVERSE_MANY]: rewriting(many, reversed),
    [SET_IN_ROWS]: rewriting(rows, setRow),
    ...(format === "YAML" && { [SET_AGAIN]: rewriting(rows, setRow, { source: rows }) }),
  };
}

async function documentTasks({ few, many, rows }) {
  const { parse, parseDocument } = await import("yaml");
  // The check for repeated keys is quadratic.
  const read = (source) => parseDocument(source, { uniqueKeys: false });
  const write = (document, change) => (change(document), document.toString());
  const rewriting = (source, change) => () => () => write(read(source), change);
  const reverse = ({ contents }) =>
    contents.items.reverse().forEach((record) => record.set("weight", record.get("weight") + 1));
  const setRow = (document) => document.set(`row${ROWS / 2}`, "changed");
  return {
    [DECODE]: () => () => parse(many),
    [SET]: rewriting(many, (document) => document.setIn([MIDDLE, "name"], "changed")),
    [INSERT]: rewriting(many, (document) => document.contents.items.splice(MIDDLE, 0, document.createNode(NEW_RECORD))),
    [DELETE]: rewriting(many, (document) => document.delete(MIDDLE)),
    [REVERSE_FEW]: rewriting(few, reverse),
    [REVERSE_MANY]: rewriting(many, reverse),
    [SET_IN_ROWS]: rewriting(rows, setRow),
    [SET_AGAIN]: () => {
      const document = read(rows);
      return () => write(document, setRow);
    },
  };
}

// It has no move, and parses the text again for each edit, so it is left out of the reversals.
async function modifyTasks({ many, rows }) {
  const { applyEdits, modify, parse } = await import("jsonc-parser");
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  const rewriting = (source, path, value, isArrayInsertion) => () => () =>
    applyEdits(source, modify(source, path, value, { formattingOptions, isArrayInsertion }));
  return {
    [DECODE]: () => () => parse(many),
    [SET]: rewriting(many, [MIDDLE, "name"], "changed"),
    [INSERT]: rewriting(many, [MIDDLE], NEW_RECORD, true),
    [DELETE]: rewriting(many, [MIDDLE], undefined),
    [SET_IN_ROWS]: rewriting(rows, [`row${ROWS / 2}`], "changed"),
  };
}

async function tasksOf(name, format) {
  if (name !== OURS && name !== RIVALS[format]) return {};
  const sources = await sourcesIn(format);
  return name === OURS ? ourTasks(format, sources) : format === "YAML" ? documentTasks(sources) : modifyTasks(sources);
}

/** Asking for the length in bytes makes the engine join up a string that was built in pieces. */
const joined = (result) => (typeof result === "string" ? Buffer.byteLength(result) : result);

export async function measure(name) {
  const figures = {};
  for (const format of ["JSON", "YAML"]) {
    const tasks = await tasksOf(name, format);
    for (const task of TASKS) {
      const call = tasks[task]?.();
      figures[`${format}: ${task}`] = call ? timeCall(() => joined(call())) : takeTurn();
    }
  }
  return figures;
}

export function report(results) {
  const tables = Object.entries(RIVALS).map(([format, rival]) => {
    const rows = TASKS.flatMap((task) => {
      const [ours, theirs] = [OURS, rival].map((library) => results[library][`${format}: ${task}`]);
      return ours ? [[task, duration(ours), duration(theirs), theirs ? speedUp(theirs / ours) : "–"]] : [];
    });
    return table([`${format}, ${count(MANY)} records`, "Time", rival, "Our speed"], rows);
  });
  return tables.join("\n\n");
}

export function summary(results) {
  const rows = Object.entries(RIVALS).flatMap(([format, rival]) =>
    [SET, INSERT, SET_IN_ROWS, ...(format === "YAML" ? [REVERSE_MANY] : [])].map((task) => {
      const [ours, theirs] = [OURS, rival].map((library) => results[library][`${format}: ${task}`]);
      const label = task === SET || task === INSERT ? `${task} among ${count(MANY)} records` : task;
      return [`${format}: ${label}`, duration(ours), rival, speedUp(theirs / ours)];
    }),
  );
  return table(["From the text to the edited text", "Time", "Compared with", "Our speed"], rows);
}

export function targets({ [OURS]: ours }) {
  const bounds = [
    [SET, DECODE, 2.5],
    [INSERT, DECODE, 2.5],
    [DELETE, DECODE, 2.5],
    [REVERSE_MANY, REVERSE_FEW, 15],
  ];
  return Object.keys(RIVALS).flatMap((format) =>
    bounds.map(([task, base, bound]) => {
      const share = ours[`${format}: ${task}`] / ours[`${format}: ${base}`];
      return [`${format}: time to ${task}, over time to ${base}`, ratio(share), atMost(share, bound)];
    }),
  );
}
