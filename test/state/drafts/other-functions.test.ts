// A function that is given a draft must act as on its current value, or throw an error that names `current`.

import * as main from "persistent-ordered-map";
import * as history from "persistent-ordered-map/history";
import { fromImmutable, toImmutable } from "persistent-ordered-map/immutable";
import { encodeJSON } from "persistent-ordered-map/json";
import { marshal, t, unmarshal, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { view } from "persistent-ordered-map/views";
import { encodeAllYAML, encodeYAML, marshalYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

const { current, OrderedMap, produce } = main;
const rows = () => ({ a: { n: 0, list: [1] }, b: { n: 1, list: [2] } });
const schemaOf = (it) => (main.isOrderedMap(it) ? t.map : t.record)(t.any);

// Each call gets the draft, its base, and another version of the base.
const READERS = {
  equal: (it, base) => [main.equal(it, base), main.equal(current(it), it), main.equal({ it }, { it: current(it) })],
  toPlain: (it) => main.toPlain(it),
  fromPlain: (it) => main.fromPlain(it),
  toImmutable: (it) => JSON.stringify(toImmutable(it)),
  fromImmutable: (it) => fromImmutable(it),
  encodeJSON: (it) => encodeJSON(it),
  encodeYAML: (it) => [encodeYAML(it), encodeAllYAML([it])],
  createHistory: (it) => history.createHistory(it),
  record: (it, base) => history.record(history.createHistory(base), it),
  receive: (it, base) => history.receive(history.createHistory(base), it),
};
const MAP_READERS = {
  diff: (it, base) => [main.diff(base, it), main.diff(it, base)],
  view: (it) => view().filter(({ n }) => n > 0)(it),
};
const OTHERS = {
  applyPatch: (it, base, other) => main.applyPatch(it, main.diffDeep(base, other)),
  "applyPatch at the top": (it, base) => main.applyPatch(it, main.diffDeep(base, main.setIn(base, ["z"], 1))),
  dehydrate: (it) => main.dehydrate(it),
  diffDeep: (it, base) => main.diffDeep(base, it),
  "diffDeep from": (it, base) => main.diffDeep(it, base),
  "merge3 as mine": (it, base, other) => main.merge3(base, it, other),
  "merge3 as theirs": (it, base, other) => main.merge3(base, other, it),
  "merge3 as the only change": (it, base) => main.merge3(base, it, base),
  "merge3 as the only other change": (it, base) => main.merge3(base, base, it),
  "merge3 inside": (it, base, other) => main.merge3({ it: base }, { it }, { it: other }),
  mergeDeep: (it, _, other) => main.mergeDeep(it, other),
  "mergeDeep from": (it, _, other) => main.mergeDeep(other, it),
  reuse: (it, _, other) => main.reuse(it, other),
  "reuse for": (it, _, other) => main.reuse(other, it),
  getIn: (it) => main.getIn(it, ["a"]),
  setIn: (it) => main.setIn(it, ["b", "n"], 7),
  "setIn inside": (it) => main.setIn({ it }, ["it", "z"], 7),
  updateIn: (it) => main.updateIn(it, ["b"], () => 7),
  deleteIn: (it) => main.deleteIn(it, ["b"]),
  insertIn: (it) => main.insertIn(it, ["b", "list", 0], 7),
  unmarshal: (it) => unmarshal(it, schemaOf(it)),
  "unmarshal of anything": (it) => unmarshal(it, t.any),
  unmarshalInto: (it, _, other) => unmarshalInto(other, it),
  marshal: (it) => marshal(it, schemaOf(it)),
  marshalYAML: (it) => marshalYAML(it, schemaOf(it), { source: "a: 1\n" }),
  "encodeJSON with a source": (it) => encodeJSON(it, { source: '{ "a": 1 }' }),
  "encodeYAML with a source": (it) => encodeYAML(it, { source: "a: 1\n" }),
};

describe.each([
  ["a map", () => OrderedMap.fromObject(rows()), (it, key) => it.get(key), { ...READERS, ...MAP_READERS }],
  ["an object", rows, (it, key) => it[key], READERS],
])("given the draft of %s", (_, make, member, readers) => {
  test.each(Object.entries({ ...readers, ...OTHERS }))("%s reads its value or says how to", (name, call) => {
    const base = make();
    const other = produce(base, (draft) => void member(draft, "b").n++);
    let value, outcome;
    produce(base, (draft) => {
      member(draft, "a").n = 5;
      value = current(draft);
      try {
        outcome = { result: call(draft, base, other) };
      } catch (error) {
        outcome = { error };
      }
      expect(current(draft)).toEqual(value);
      member(draft, "a").list.push("later");
    });
    if (outcome.error && !(name in readers)) expect(outcome.error.message).toContain("current(draft)");
    else expect(outcome).toEqual({ result: call(value, base, other) });
  });
});

test("a view sees each edit of one draft", () => {
  const positive = view().filter(({ n }) => n > 0);
  produce(OrderedMap.fromObject(rows()), (draft) => {
    expect(positive(draft).size).toBe(1);
    draft.get("a").n++;
    expect(positive(draft).size).toBe(2);
  });
});

describe("a history inside a draft", () => {
  const start = () => ({ history: history.createHistory(OrderedMap.fromObject(rows())) });
  const step = (draft) => {
    const next = produce(draft.history.present, (present) => void present.get("a").n++);
    draft.history = history.record(draft.history, next);
  };

  test("records and undoes", () => {
    const base = start();
    const recorded = produce(base, (draft) => [1, 2, 3].forEach(() => step(draft)));
    const undone = produce(recorded, (draft) => void (draft.history = history.undo(draft.history, 3)));
    expect([recorded.history.present.get("a").n, history.undoLabels(recorded.history).length]).toEqual([3, 3]);
    expect(undone.history.present).toBe(base.history.present);
  });

  test.each(["record", "receive"])("cannot %s after its present was changed in place", (name) => {
    const recipe = (draft) => void history[name](draft.history, draft.history.present.delete("a"));
    expect(errorOf(() => produce(start(), recipe)).message).toContain("current(history)");
  });
});
