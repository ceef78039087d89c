import { dehydrate, equal, OrderedMap, rehydrate } from "persistent-ordered-map";
import { createHistory, receive, record, undo } from "persistent-ordered-map/history";
import { nested, numbered } from "../../support.js";

const STEPS = 100;
const bytesOf = (state) => JSON.stringify(dehydrate(state)).length;
const fiveEdits = (map, i) =>
  map.batch((draft) => [0, 1, 2, 3, 4].forEach((j) => draft.set(((i * 5 + j) * 7919) % map.size, -i)));
const without = (map, key) => OrderedMap.from(map.delete(key).entries());

function historyOf(start, edit) {
  let history = createHistory(start);
  for (let i = 1; i <= STEPS; i++) history = record(history, edit(history.present, i));
  return history;
}

// Each case gives a first state of some size, and an edit that does not depend on the size.
const cases = {
  "a map": (size) => [numbered(size), fiveEdits],
  "a map whose entries move": (size) => [numbered(size), (map, i) => map.move(i * 7, (i * 577) % size)],
  "a map used as a queue": (size) => [numbered(size), (map, i) => map.delete(i - 1).set(-i, i)],
  "two maps with the same keys, rebuilt at each step": (size) => [
    [numbered(size), numbered(size, String)],
    (maps, i) => maps.map((map) => without(map, i * 7)),
  ],
  "five forks of one map": (size) => [
    Array(5).fill(numbered(size)),
    (maps, i) => maps.with(i % 5, fiveEdits(maps[i % 5], i)),
  ],
  "maps in a map": (size) => [
    numbered(10, (j) => numbered(size / 10, (i) => i + j)),
    (maps, i) => maps.update(i % 10, (map) => fiveEdits(map, i)),
  ],
  "an array": (size) => [[...numbered(size).keys()], (list, i) => list.toSpliced(i * 7, 1, "a", "b")],
  "a plain object": (size) => [numbered(size).toObject(), (object, i) => ({ ...object, [i * 7]: "new" })],
  "a long string that every step holds": (size) => [{ text: "x".repeat(size * 10) }, (state, i) => ({ ...state, i })],
  "a long string that every step edits": (size) => [
    [...numbered(size).keys()].join(" "),
    (text, i) => (i % 3 ? `${text}, ${i}` : `${i}, ${text}`),
  ],
};

describe.each(Object.entries(cases))("the bytes of a step over %s", (_, make) => {
  test.each([800, 8000])("are few at size %d, whether it is an undo or a redo step", (size) => {
    const history = historyOf(...make(size));
    for (const undone of [0, STEPS / 2, STEPS]) {
      const state = undo(history, undone);
      const stored = JSON.stringify(dehydrate(state));
      expect((stored.length - bytesOf(state.present)) / STEPS).toBeLessThan(300);
      expect(equal(undo(rehydrate(JSON.parse(stored)), 1).present, undo(state, 1).present)).toBe(true);
    }
  });
});

test("redo steps take the same room as undo steps", () => {
  const history = historyOf(numbered(2000), fiveEdits);
  for (const undone of [STEPS / 2, STEPS]) expect(bytesOf(undo(history, undone)) / bytesOf(history)).toBeCloseTo(1, 1);
});

test("received changes are stored by their differences", () => {
  let history = createHistory(numbered(10_000));
  for (let i = 1; i <= STEPS; i++) history = (i % 2 ? record : receive)(history, fiveEdits(history.present, i));
  expect((bytesOf(undo(history, 20)) - bytesOf(history.present)) / STEPS).toBeLessThan(400);
});

test("very long strings of one length are told apart, and each is stored once", () => {
  const texts = [..."abcd"].flatMap((letter) =>
    [0, 1, 2].map((at) => letter.repeat(20_000) + "-".repeat(at).padEnd(2)),
  );
  const stored = dehydrate([texts, texts.toReversed()]);
  expect(stored.nodes).toHaveLength(texts.length + 3);
  expect(rehydrate(stored)).toEqual([texts, texts.toReversed()]);
});

test("shared parts are stored once, and are shared again", () => {
  const back = rehydrate(dehydrate(nested(200, (part) => [part, part], [])));
  expect(back[0] === back[1]).toBe(true);
});
