// A short use of every entry point that needs no peer, in plain JavaScript for any engine.

import { applyPatch, dehydrate, diff, equal, merge3, OrderedMap, produce, rehydrate } from "persistent-ordered-map";
import { createJournal, entriesDeep, mapDeep } from "persistent-ordered-map";
import { createHistory, record, undo } from "persistent-ordered-map/history";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { snapshotSerializer } from "persistent-ordered-map/testing";
import { t } from "persistent-ordered-map/unmarshal";
import { view } from "persistent-ordered-map/views";
import { decodeYAML, encodeYAML, locateYAML, mergeYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import { createOrderedStorage } from "persistent-ordered-map/zustand";

function check(label, actual, expected) {
  if (actual !== expected) throw new Error(`${label}: expected ${expected}, found ${actual}`);
}

function codeOf(run) {
  try {
    return run();
  } catch (error) {
    return error.code;
  }
}

const symbol = Symbol();
const first = OrderedMap.from(Array.from({ length: 5000 }, (_, i) => [`key${i}`, i]));
const second = first.delete("key7").move("key0", -1).insertAt(100, 1.5, "x");
check("positions", `${second.indexOf("key0")} ${second.keyAt(100)} ${first.keyAt(7)}`, "4999 1.5 key7");
check("symbol keys", second.set(symbol, 1).get(symbol), 1);
check("patches", equal(applyPatch(first, diff(first, second)), second), true);
const small = first.slice(0, 40);
let sum = 0;
for (let i = 0; i < 4000; i++) sum += small.get(`key${i % 40}`);
check("a busy small map", sum, 78_000);
check("hashCode", OrderedMap.from([["a", [1.5]]]).hashCode(), 622579464);
if (globalThis.Iterator?.prototype.take) check("iterator helpers", first.keys().take(2).toArray().join(), "key0,key1");

const largest = view().filter(Number.isInteger).sortBy(Number).reverse();
check("views", `${largest(first).keyAt(0)} ${largest(second.set("key9", 5000)).keyAt(0)}`, "key4999 key9");
check("snapshots", snapshotSerializer.test(first), true);

const saved = JSON.stringify(dehydrate(record(createHistory(first), second)));
check("history", equal(undo(rehydrate(JSON.parse(saved))).present, first), true);

const board = {
  todo: OrderedMap.fromObject({ a: { id: "a", checks: [1], seen: new Set() } }),
  done: OrderedMap.empty(),
};
const edited = produce(board, ({ todo }) => void todo.get("a").seen.add(todo.get("a").checks.push(2)));
const dragged = { todo: board.done, done: board.todo };
check("drafts and merges", merge3(board, dragged, edited).value.done.get("a").checks.join(), "1,2");

const texts = new Map();
const textStorage = {
  getItem: (name) => texts.get(name) ?? null,
  setItem: (name, text) => texts.set(name, text),
  removeItem: (name) => texts.delete(name),
};
const storage = createOrderedStorage(() => textStorage);
storage.getItem("board");
storage.setItem("board", { state: edited });
check("Zustand", equal(storage.getItem("board").state, edited), true);

const journal = createJournal(textStorage, "rows");
journal.load();
for (const version of [first, second]) journal.save(version);
check("journal", equal(createJournal(textStorage, "rows").load(), second), true);

const doubled = mapDeep({ a: [1] }, (value) => (value === 1 ? 2 : value));
check("pipelines", `${[...entriesDeep(doubled)].pop()} ${first.bisect((value) => value >= 70)}`, "a,0,2 70");
check("file merges", mergeYAML("a: 1\n", "a: 1 # mine\n", "a: 1.10\n").text, "a: 1.10 # mine\n");

const annotated = encodeYAML({ a: 2 }, { source: "a: 1.0\n", annotations: [{ path: ["a"], comment: "new" }] });
check("rewrites", `${annotated}${locateYAML(annotated)(["a"]).comment}`, "a: 2.0 # new\nnew");

check("comments", encodeYAML({ a: "it's" }, { source: "a: 'x'\n# about b\nb: 2\n" }), "a: 'it''s'\n");

const json = '{"10":9007199254740993,"2":["no"]}';
check(
  "JSON and YAML",
  encodeJSON(decodeYAML(encodeYAML(decodeJSON(Uint8Array.from(json, (c) => c.charCodeAt(0)))))),
  json,
);
check("JSON.stringify", JSON.stringify(decodeJSON('{"10":1,"2":2}')), '{"10":1,"2":2}');
check("unmarshal", unmarshalYAML("version: 1.20", t.struct({ version: t.string })).version, "1.20");
check(
  "bad bytes",
  codeOf(() => decodeYAML(new Uint8Array([0xe9, 0x3a]))),
  "ENCODING",
);
check(
  "depth",
  codeOf(() => decodeYAML("[".repeat(100_000))),
  "LIMIT_EXCEEDED",
);

console.log("smoke test passed");
