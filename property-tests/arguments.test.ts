// No public function changes its arguments. Schemas have their own version of this property, in schemas.test.ts.

import fc from "fast-check";
import * as main from "persistent-ordered-map";
import * as history from "persistent-ordered-map/history";
import * as immutable from "persistent-ordered-map/immutable";
import * as json from "persistent-ordered-map/json";
import { createOrderedAdapter } from "persistent-ordered-map/redux";
import { view } from "persistent-ordered-map/views";
import * as yaml from "persistent-ordered-map/yaml";
import { property } from "./support/check.js";
import { canonical, copied, edited, editLists, entriesOf, frozen, nestedData } from "./support/nested.js";

const { OrderedError, OrderedMap } = main;
// A lazy walk does nothing until it is read.
const entriesDeep = (root) => [...main.entriesDeep(root)];
const API = { ...main, entriesDeep, ...history, ...immutable, ...json, ...yaml };

const mapOf = (value) => OrderedMap.from(entriesOf(value));
const pathIn = (value) =>
  entriesOf(value)
    ?.slice(0, 1)
    .flatMap(([key, member]) => [key, ...(pathIn(member) ?? [])]);
const historyOf = (a, b, c) =>
  history.receive(history.undo([b, c].reduce((h, next) => history.record(h, next), history.createHistory(a))), c);
const bytesOf = (text) => new TextEncoder().encode(text);

// The arguments for each function, made from a value and two edited versions of it.
const ARGUMENTS = {
  applyPatch: (a, b) => [a, main.diffDeep(a, b)],
  assertValues: (a) => [mapOf(a), () => true],
  current: (a) => [a],
  dehydrate: (a, b, c) => [{ a, b, history: historyOf(a, b, c) }],
  deleteIn: (a) => [a, pathIn(a)],
  diff: (a, b) => [mapOf(a), mapOf(b)],
  diffDeep: (a, b) => [a, b, {}],
  entriesDeep: (a) => [a],
  equal: (a, b) => [a, b, { ignoreOrder: true }],
  fromPlain: (a) => [a],
  getIn: (a) => [a, pathIn(a)],
  insertIn: (a, b) => [{ list: [a] }, ["list", 0], b],
  invertPatch: (a, b) => [main.diffDeep(a, b)],
  isMapping: (a) => [a],
  isOrderedMap: (a) => [a],
  isSequence: (a) => [a],
  mapDeep: (a) => [a, (value) => [value]],
  merge3: (a, b, c) => [a, b, c, {}],
  mergeDeep: (a, b, c) => [a, b, c],
  produce: (a, b) => [{ a, b }, (draft) => void ([draft.a, draft.b] = [draft.b, [draft.a]])],
  rehydrate: (a, b) => [main.dehydrate([a, b])],
  reuse: (a, b) => [a, copied(b)],
  setIn: (a, b) => [a, pathIn(a), b],
  toJSONPatch: (a, b) => [main.diffDeep(a, b)],
  toPlain: (a) => [a],
  updateIn: (a) => [a, pathIn(a), (value) => [value]],

  createHistory: (a) => [a, { limit: 1 }],
  record: (a, b, c) => [historyOf(a, b, c), a, { group: 1, label: "Edit" }],
  cancel: (a, b) => [history.record(history.createHistory(a), b, { group: 1 }), {}],
  receive: (a, b, c) => [historyOf(a, b, c), a],
  undoable: () => [(state) => state, { limit: 1 }],
  ...Object.fromEntries(
    ["undo", "redo", "canUndo", "canRedo", "clearHistory", "undoLabel", "redoLabel", "undoLabels", "redoLabels"].map(
      (name) => [name, (a, b, c) => [historyOf(a, b, c)]],
    ),
  ),

  fromImmutable: (a) => [{ list: [immutable.toImmutable(a)], a }],
  toImmutable: (a) => [a],
  decodeJSON: (a) => [bytesOf(json.encodeJSON(a)), { jsonc: true }],
  encodeJSON: (a, b) => [b, { source: json.encodeJSON(a) }],
  locateJSON: (a) => [bytesOf(json.encodeJSON(a)), { jsonc: true }],
  locateYAML: (a) => [bytesOf(yaml.encodeYAML(a)), {}],
  locateAllYAML: (a, b) => [bytesOf(yaml.encodeAllYAML([a, b])), {}],
  decodeYAML: (a) => [bytesOf(yaml.encodeYAML(a)), {}],
  decodeAllYAML: (a, b) => [bytesOf(yaml.encodeAllYAML([a, b])), {}],
  encodeYAML: (a, b) => [b, { source: yaml.encodeYAML(a) }],
  encodeAllYAML: (a, b, c) => [[b, c], { source: yaml.encodeAllYAML([a, a]) }],
  mergeJSON: (...values) => [...values.map((value) => bytesOf(json.encodeJSON(value))), { markers: true }],
  mergeYAML: (...values) => [...values.map((value) => bytesOf(yaml.encodeYAML(value))), { markers: true }],
  toYAMLNode: (a) => [a],
};
// A journal is there to change its storage.
const ELSEWHERE = ["createJournal", "marshalYAML", "unmarshalYAML"];

const versions = fc.boolean().chain((isJSON) => {
  const { container, value } = nestedData({ isJSON });
  return fc
    .tuple(container, editLists(value), editLists(value))
    .map(([base, mine, theirs]) => [base, edited(base, mine), edited(base, theirs)]);
});

/** Calls once as given, where a change would show, and once frozen, where even a write that is taken back throws. */
function expectUntouched(call, args) {
  const snapshot = () => canonical(copied(args, (leaf) => (ArrayBuffer.isView(leaf) ? leaf.slice() : leaf)));
  const before = snapshot();
  call(...args);
  expect(snapshot()).toEqual(before);
  call(...args.map((arg) => (ArrayBuffer.isView(arg) ? arg : frozen(arg))));
}

/** Runs a check, unless the data is of a kind that the function refuses, as JSON refuses a tag. */
function unlessRefused(check) {
  try {
    check();
  } catch (error) {
    fc.pre(!(error instanceof OrderedError));
    throw error;
  }
}

test("every function is listed", () => {
  const names = Object.keys(API).filter((name) => /^[a-z]/.test(name) && !ELSEWHERE.includes(name));
  expect(Object.keys(ARGUMENTS).sort()).toEqual(names.sort());
});

for (const [name, argumentsOf] of Object.entries(ARGUMENTS)) {
  property(`${name} leaves its arguments as they were`, 20, versions, (values) =>
    unlessRefused(() => expectUntouched(API[name], argumentsOf(...values))),
  );
}

property("the map's methods and views leave their arguments as they were", 40, versions, ([a, b]) =>
  expectUntouched(
    (map, entries, keys) => {
      OrderedMap.from(entries)
        .merge(entries, map)
        .mergeWith((mine) => mine, entries);
      map.insertAll(0, entries).moveAll(keys, -1).deleteAll(keys);
      const grouped = view()
        .sortBy((_, key) => String(key))
        .groupBy((value) => typeof value);
      [map, map.merge(entries)].forEach((input) => grouped(input));
    },
    [mapOf(a), entriesOf(b), entriesOf(b).map(([key]) => key)],
  ),
);

property("the adapter leaves its state and entities as they were", 40, versions, (values) => {
  const adapter = createOrderedAdapter();
  const entities = values.map((value, id) => ({ id, value }));
  expectUntouched(
    (state, list, updates) => {
      for (const name of ["addMany", "setMany", "setAll", "upsertMany"]) adapter[name](state, list);
      adapter.updateMany(state, updates);
    },
    [
      adapter.addOne(adapter.getInitialState(), { id: 0, value: null }),
      entities,
      [{ id: 0, changes: { value: values[1] } }],
    ],
  );
});
