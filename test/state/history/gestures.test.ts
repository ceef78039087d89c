import { isFluxStandardAction } from "@reduxjs/toolkit";
import {
  cancel,
  canRedo,
  createHistory,
  receive,
  record,
  undo,
  undoable,
  undoLabels,
} from "persistent-ordered-map/history";
import { errorOf, keysOf, letters } from "../../support.js";

const counter = (options?) => undoable((n = 0, { type }) => (type === "add" ? n + 1 : n), options);
const after = (reducer, actions, start = undefined) => actions.reduce((state, action) => reducer(state, action), start);
const adds = [{ type: "start" }, { type: "add" }, { type: "add" }, { type: "add" }];

test("an undoable reducer labels its steps, and a group keeps its first label", () => {
  const reducer = counter({ label: ({ type }, next) => `${type} ${next}`, groupBy: (_, next) => next > 1 || null });
  expect(undoLabels(after(reducer, adds))).toEqual(["add 2", "add 1"]);
});

test.each([
  [2, 1],
  [0, 3],
  [Infinity, 0],
  [undefined, 2],
  [{ type: "click" }, 2],
  ["2", 2],
])("undo(%p) leads to %p, also after a trip through JSON", (steps, present) => {
  const reducer = counter();
  const action = JSON.parse(JSON.stringify(reducer.undo(steps)));
  expect(isFluxStandardAction(action)).toBe(true);
  expect(after(reducer, [...adds, action]).present).toBe(present);
  expect(after(reducer, [...adds, action, reducer.redo(steps)]).present).toBe(3);
});

test("an action without a number of steps is only its type, and a payload is no such number", () => {
  const reducer = counter();
  expect(reducer.undo({ type: "click" })).toStrictEqual({ type: "history/undo" });
  expect(after(reducer, [...adds, { type: "history/undo", payload: 3, meta: null }]).present).toBe(2);
});

test.each([-1, 0.5, NaN])("%p is no number of steps", (steps) => {
  expect(errorOf(() => counter().redo(steps)).code).toBe("INCOMPATIBLE_TYPES");
});

test("cancel changes nothing without an open group", () => {
  const grouped = record(createHistory(0), 1, { group: "drag" });
  for (const history of [record(grouped, 2), undo(grouped), receive(grouped, 5), cancel(grouped)])
    expect(cancel(history)).toBe(history);
});

test("a slice's own cancel action still reaches it", () => {
  const reducer = undoable((n = 0, { type }) => (type === "drag/cancel" ? -1 : n), { name: "drag" });
  expect(reducer(0, { type: "drag/cancel" }).present).toBe(-1);
});

test.each(["undo", "cancel"])("%s takes back a whole drag, and keeps the messages that arrived during it", (name) => {
  const reducer = undoable((map, { type, key, to }) => (type === "drag" ? map.move("a", to) : map.set(key, to)), {
    external: ({ type }) => type === "message",
    groupBy: ({ type }) => (type === "drag" ? type : null),
    keepGroup: true,
  });
  const actions = [
    { type: "edit", key: "b", to: "mine" },
    { type: "drag", to: 1 },
    { type: "message", key: "c", to: "theirs" },
    { type: "drag", to: 3 },
    { type: "message", key: "d", to: "theirs" },
  ];
  const history = after(reducer, [...actions, reducer[name]()], letters("abcd"));
  expect([keysOf(history.present), canRedo(history)]).toEqual(["abcd", name === "undo"]);
  expect([...history.present.values()]).toEqual([0, "mine", "theirs", "theirs"]);
  expect([...undo(history).present.values()]).toEqual([0, 1, "theirs", "theirs"]);
});

test("receive uses idOf for the group that it keeps", () => {
  const dragged = record(createHistory([{ key: 1, x: 0 }]), [{ key: 1, x: 5 }], { group: "drag" });
  const history = receive(dragged, [{ key: 2, x: 5 }], { keepGroup: true, idOf: (item) => item.key });
  expect(cancel(history).present).toEqual([{ key: 2, x: 5 }]);
});
