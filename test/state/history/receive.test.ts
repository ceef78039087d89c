import { createNextState } from "@reduxjs/toolkit";
import { readFileSync } from "node:fs";
import { fromPlain, OrderedMap, rehydrate, toPlain } from "persistent-ordered-map";
import {
  canRedo,
  canUndo,
  createHistory,
  receive,
  record,
  redo,
  redoLabels,
  undo,
  undoable,
  undoLabels,
} from "persistent-ordered-map/history";
import { errorOf } from "../../support.js";

const fixture = (name) => rehydrate(JSON.parse(readFileSync(`test/fixtures/${name}.json`, "utf8")));
const undone = (before, after, received, options) =>
  undo(receive(record(createHistory(before), after), received), 1, options).present;

test.each([
  ["another field stays", { a: 0, b: 0 }, { a: 1, b: 0 }, { a: 1, b: 2 }, { a: 0, b: 2 }],
  ["a value that was overwritten stays", { a: 0, b: 0 }, { a: 1, b: 1 }, { a: 2, b: 1 }, { a: 2, b: 0 }],
  ["a delete stays", { a: { n: 0 } }, { a: { n: 1 } }, {}, {}],
  ["an entry that someone edited is not removed", {}, { a: { n: 0 } }, { a: { n: 1 } }, { a: { n: 1 } }],
  ["an insert stays when a move is undone", [1, 2, 3], [2, 3, 1], [2, 9, 3, 1], [1, 2, 9, 3]],
])("after an undo, %s", (_, before, after, received, expected) => {
  expect(undone(before, after, received)).toEqual(expected);
});

test("idOf tells a new item from an edited one", () => {
  const item = (sku, count) => ({ sku, count, size: "L" });
  const versions = [[item("a", 1)], [item("a", 2)], [item("b", 2)]];
  expect(undone(...versions)).toEqual([item("b", 1)]);
  expect(undone(...versions, { idOf: ({ sku }) => sku })).toEqual([item("b", 2)]);
});

test("receiving adds no step, keeps the redo steps, and ends the group", () => {
  const start = undo(record(createHistory({ a: 0 }), { a: 1 }));
  const history = receive(start, { a: 0, b: 1 });
  expect([canUndo(history), redo(history).present]).toEqual([false, { a: 1, b: 1 }]);
  expect(receive(history, history.present)).toBe(history);

  const dragged = record(createHistory(0), 1, { group: "drag" });
  expect(undo(record(receive(dragged, 1), 2, { group: "drag" })).present).toBe(1);
});

test("the index or key that reduce passes is not taken for options", () => {
  const start = record(createHistory({ a: 0 }), { a: 1 }, { group: "drag" });
  const updates = { first: { a: 1, b: 1 }, second: { a: 1, b: 2 } };
  for (const list of [Object.values(updates), OrderedMap.fromObject(updates)]) {
    const undone = [1].reduce(undo, list.reduce(receive, start));
    expect([undone.present, [1].reduce(redo, undone).present]).toEqual([{ a: 0, b: 2 }, updates.second]);
  }
});

test("a step recorded after a received change undoes to the very same object", () => {
  const history = receive(record(createHistory({ a: 0 }), { a: 1 }), { a: 1, b: 1 });
  expect(undo(record(history, { a: 2, b: 1 })).present).toBe(history.present);
});

test("labels are listed nearest first", () => {
  const labels = Array.from({ length: 100 }, (_, i) => (i % 3 ? `step ${i}` : undefined));
  const history = undo(
    labels.reduce((each, label, i) => record(each, i + 1, { label }), createHistory(0)),
    40,
  );
  expect([undoLabels(history), redoLabels(history)]).toStrictEqual([labels.slice(0, 60).reverse(), labels.slice(60)]);
});

test("a history stored in the first layout opens, and can receive", () => {
  const history = fixture("history-1");
  const received = receive(history, history.present.set("theirs", true));
  expect([undoLabels(received), redoLabels(received)]).toEqual([["Set b", undefined], ["Delete a"]]);
  expect(undo(received, 2).present).toEqual(fromPlain({ a: 0, theirs: true }));
  expect(redo(received).present).toEqual(fromPlain({ b: 2, theirs: true }));
});

test("a stored history that has received keeps that change", () => {
  const history = fixture("history-1.1");
  expect([undo(history, 2), redo(history)].map(({ present }) => toPlain(present))).toEqual([
    { a: 0, theirs: true },
    { b: 2, theirs: true },
  ]);
});

test("a history with a step that needs a merge is marked, so that a release without merges refuses it", () => {
  expect(receive(createHistory(0), 1)["@history"]).toBe(1);
  expect(receive(record(createHistory(0), 1), 2)["@history"]).toBe(1.1);
});

test.each([record, receive])("a draft whose present was changed in place is refused: %#", (add) => {
  const change = (draft) => {
    draft.present.n = 1;
    return add(draft, draft.present);
  };
  expect(errorOf(() => createNextState(createHistory({ n: 0 }), change)).code).toBe("UNSUPPORTED_SOURCE");
});

describe("undoable", () => {
  const fields = (state = {}, { type, ...rest }) => (/set|REHYDRATE/.test(type) ? { ...state, ...rest } : state);
  const run = (reducer, ...actions) => actions.reduce((state, action) => reducer(state, action), {});
  const external = ({ type }) => type === "remote/set";

  test("external is asked before filter", () => {
    const filter = jest.fn(() => true);
    const reducer = undoable(fields, { external, filter });
    const history = run(reducer, { type: "set", a: 1 }, { type: "remote/set", b: 2 }, reducer.undo());
    expect([history.present, canUndo(history), canRedo(history)]).toEqual([{ b: 2 }, false, true]);
    expect(filter).toHaveBeenCalledTimes(1);
  });

  test("an undo loses a filtered change, also after a received one", () => {
    const reducer = undoable(fields, { external, filter: ({ type }) => type !== "quiet/set" });
    const actions = [{ type: "set", a: 1 }, { type: "remote/set", b: 2 }, { type: "quiet/set", c: 3 }, reducer.undo()];
    expect(run(reducer, ...actions).present).toEqual({ b: 2 });
  });

  test("loading saved state is no step, and an undo keeps it", () => {
    const reducer = undoable(fields);
    const history = run(reducer, { type: "set", a: 1 }, { type: "persist/REHYDRATE", b: 2 }, reducer.undo());
    expect([history.present, canUndo(history)]).toEqual([{ b: 2 }, false]);
  });

  test("its idOf serves undo and redo", () => {
    const reducer = undoable(fields, { external, idOf: ({ sku }) => sku });
    const cart = (type, sku, count) => ({ type, cart: [{ sku, count, size: "L" }] });
    const steps = [cart("set", "a", 1), cart("set", "a", 2)];
    expect(run(reducer, ...steps, cart("remote/set", "b", 2), reducer.undo()).present.cart[0].count).toBe(2);
    expect(
      run(reducer, ...steps, reducer.undo(), cart("remote/set", "b", 1), reducer.redo()).present.cart[0].count,
    ).toBe(1);
  });

  test("further arguments reach the reducer", () => {
    const reducer = undoable((state = 0, _action, by) => state + by);
    expect(reducer(reducer(undefined, {}, 1), {}, 2).present).toBe(3);
  });

  test.each(["external", "filter", "groupBy", "idOf"])("%s must be a function", (option) => {
    expect(errorOf(() => undoable(fields, { [option]: "type" })).message).toContain(option);
  });
});

test("a change that is received in the middle of a gesture survives the undo of both halves", () => {
  const begun = record(createHistory({ x: 0 }), { x: 1 }, { group: "drag" });
  const history = record(receive(begun, { x: 1, y: 1 }), { x: 2, y: 1 }, { group: "drag" });
  expect([1, 2].map((steps) => undo(history, steps).present)).toEqual([
    { x: 1, y: 1 },
    { x: 0, y: 1 },
  ]);
});

test("the layout's version rises when there is a step to pin, on either side", () => {
  const edited = record(createHistory(0), 1);
  const versions = [createHistory(0), edited, undo(edited)].map((history) => receive(history, 2)["@history"]);
  expect(versions).toEqual([1, 1.1, 1.1]);
});

test("a group takes the first label that it is given", () => {
  const labelled = (history, label, i) => record(history, i + 1, { group: "drag", label });
  expect(undoLabels([undefined, "Move", "Drop"].reduce(labelled, createHistory(0)))).toEqual(["Move"]);
});
