// How much work a view does, and what keeps its identity. The properties check the results themselves.

import { diff, equal, OrderedMap } from "persistent-ordered-map";
import { view } from "persistent-ordered-map/views";
import { collectGarbage, numbered } from "../../support.js";

const rowOf = (i) => ({ done: i % 2 === 1, due: (i * 37) % 100, column: i % 5, cents: i });
const rows = numbered(2000, rowOf);
const edit = (map, key, changes) => map.update(key, (row) => ({ ...row, ...changes }));

const isOpen = (row) => !row.done;
const dueOf = (row) => row.due;
const columnOf = (row) => row.column;
const cents = { initial: 0, add: (sum, row) => sum + row.cents, remove: (sum, row) => sum - row.cents };

/** A view of every kind of step, and a function that gives the keys that each callback saw in one call. */
function watched() {
  let seen;
  const watch =
    (name, callback) =>
    (...args) => {
      (seen[name] ??= []).push(args.at(-1));
      return callback(...args);
    };
  const sum = view().total({ initial: 0, add: watch("add", cents.add), remove: watch("remove", cents.remove) });
  const live = view()
    .filter(watch("filter", isOpen))
    .mapValues(watch("map", (row) => ({ ...row })))
    .sortBy(watch("sort", dueOf))
    .reverse()
    .groupBy(watch("group", columnOf), sum);
  return (map) => {
    seen = {};
    live(map);
    return seen;
  };
}

const counts = (seen) => Object.fromEntries(Object.entries(seen).map(([name, keys]) => [name, keys.length]));
const entering = (keys) => ({ filter: keys, map: keys, sort: keys, group: keys, add: keys });

describe("callbacks", () => {
  test("the first call reads each entry once", () => {
    expect(counts(watched()(rows))).toEqual({ filter: 2000, map: 1000, sort: 1000, group: 1000, add: 1000 });
  });

  test.each([
    ["the same map", rows, {}],
    ["a copy with the same values", OrderedMap.from([...rows]), {}],
    ["a move", rows.move(10, 1500), {}],
    ["a delete", rows.delete(10), { remove: [10] }],
    ["a delete of a hidden row", rows.delete(11), {}],
    ["an insert", rows.insertAt(7, "new", rowOf(0)), entering(["new"])],
    ["an update", edit(rows, 10, { due: 1, column: 3 }), { ...entering([10]), remove: [10] }],
    ["an update with a move", edit(rows, 10, { due: 1 }).move(10, 900), { ...entering([10]), remove: [10] }],
    ["an update of a hidden row", edit(rows, 11, { due: 1 }), { filter: [11] }],
    ["a row that enters the filter", edit(rows, 11, { done: false }), entering([11])],
    ["a row that leaves the filter", edit(rows, 10, { done: true }), { filter: [10], remove: [10] }],
  ])("after %s, they see only what changed", (_, next, expected) => {
    const call = watched();
    call(rows);
    expect(call(next)).toEqual(expected);
  });

  test("an undo or another branch costs only its difference", () => {
    const call = watched();
    call(edit(rows, 11, { due: 1 }));
    expect(call(rows)).toEqual({ filter: [11] });
    call(edit(rows, 11, { due: 2 }));
    expect(call(edit(rows, 1501, { due: 2 }))).toEqual({ filter: [11, 1501] });
  });

  test.each([
    ["every tenth row", (key) => key % 10 === 0, 200],
    ["the first fifth", (key) => key < 400, 400],
    ["most rows", (key) => key % 10 !== 0, 2000],
  ])("after an edit of %s, the filter runs the fewest times that pay", (_, isEdited, expected) => {
    const call = watched();
    call(rows);
    expect(call(rows.mapValues((row, key) => (isEdited(key) ? { ...row } : row))).filter).toHaveLength(expected);
  });

  test("a sort that has many rows to place still reads only those, and so do the steps after it", () => {
    const [select, later] = [jest.fn(dueOf), jest.fn(columnOf)];
    const live = view().sortBy(select).groupBy(later);
    live(rows);
    const next = rows
      .mapValues((row, key) => (key % 7 ? row : { ...row, due: key % 90 }))
      .delete(1)
      .move(2, 1900);
    for (const map of [next, edit(next, 7, { due: 50 })])
      expect(equal(live(map), map.sortBy(dueOf).groupBy(columnOf))).toBe(true);
    for (const callback of [select, later]) expect(callback).toHaveBeenCalledTimes(2000 + 286 + 1);
  });

  test("a few edits are followed even if they are most of a small map", () => {
    const call = watched();
    const small = rows.slice(0, 4);
    call(small);
    expect(call([0, 1, 3].reduce((map, key) => edit(map, key, {}), small)).filter).toEqual([0, 1, 3]);
  });

  test.each([
    ["different sort keys", (row) => row.cents],
    ["many ties", columnOf],
  ])("with %s, one edit takes a logarithmic number of comparisons", (_, select) => {
    const compare = jest.fn((a, b) => a - b);
    const live = view().sortBy(select, compare);
    live(rows);
    compare.mockClear();
    expect(live(edit(rows, 10, { cents: 1234.5, column: 3 })).indexOf(10)).toBeGreaterThan(1000);
    expect(compare.mock.calls.length).toBeLessThan(16);
  });

  test("the steps after a mapValues that gives the same value do nothing", () => {
    const later = jest.fn(() => true);
    const live = view().mapValues(dueOf).filter(later);
    const first = live(rows);
    later.mockClear();
    expect(live(edit(rows, 10, { cents: 0 }))).toBe(first);
    expect(later).not.toHaveBeenCalled();
  });

  test("a view that is fed by another view sees only what changed", () => {
    const sorted = view().sortBy(dueOf);
    const call = watched();
    call(sorted(rows));
    expect(call(sorted(edit(rows, 11, { due: 99 })))).toEqual({ filter: [11] });
  });
});

describe("identity", () => {
  test.each([
    ["an edit of a hidden row", edit(rows, 11, { due: 1 })],
    ["a move of a hidden row", rows.move(11, 900)],
    ["a move that the sort takes back", rows.move(10, 12)],
    ["an edit of every hidden row", rows.mapValues((row) => (row.done ? { ...row } : row))],
  ])("%s gives the same result", (_, next) => {
    const live = view().filter(isOpen).sortBy(dueOf).groupBy(columnOf);
    expect(live(rows)).toBe(live(next));
  });

  test.each([
    ["an edit within a group", edit(rows, 10, { due: 1 }), [0]],
    ["a row that changes its group", edit(rows, 10, { column: 3 }), [0, 3]],
    ["a move that only reorders the groups", rows.move(1, 0), []],
    ["an edit of most rows", rows.mapValues((row) => (row.column > 0 ? { ...row } : row)), [1, 2, 3, 4]],
  ])("%s changes only the groups that it affects", (_, next, expected) => {
    const live = view().groupBy(columnOf, view().sortBy(dueOf));
    const [before, after] = [live(rows), live(next)];
    expect(after).not.toBe(before);
    expect([0, 1, 2, 3, 4].filter((column) => before.get(column) !== after.get(column))).toEqual(expected);
  });

  test("mapped values that did not change stay the same objects", () => {
    const live = view()
      .mapValues((row) => ({ label: `due ${row.due}` }))
      .reverse();
    expect(diff(live(rows), live(edit(rows, 10, { due: 1 }).move(20, 0)))).toEqual([
      { op: "move", key: 20, from: 1979, to: 1999 },
      { op: "update", key: 10, from: { label: "due 70" }, to: { label: "due 1" } },
    ]);
  });

  test("a total that is an equal object stays the same object", () => {
    const by = (sign) => (total, row) => ({ cents: total.cents + sign * row.cents });
    const live = view().total({ initial: { cents: 0 }, add: by(1), remove: by(-1) });
    const first = live(rows);
    expect(live(edit(rows, 10, { due: 1 }))).toBe(first);
    expect(live(rows.mapValues((row) => ({ ...row })))).toBe(first);
    expect(live(rows.delete(10))).toEqual({ cents: first.cents - 10 });
  });
});

describe("memory", () => {
  test("each step gives a view with its own memory", () => {
    const test = jest.fn(isOpen);
    const open = view().filter(test);
    const sorted = open.sortBy(dueOf);
    const other = numbered(100, rowOf);
    const results = [open(rows), sorted(other)];
    test.mockClear();
    expect(open(rows)).toBe(results[0]);
    expect(sorted(other)).toBe(results[1]);
    expect(test).not.toHaveBeenCalled();
  });

  test("an inner view can serve two views, and be called by itself", () => {
    const inner = view().sortBy(dueOf);
    const own = inner(rows);
    for (const groupOf of [columnOf, isOpen]) {
      const expected = rows.groupBy(groupOf).mapValues((group) => group.sortBy(dueOf));
      expect(equal(view().groupBy(groupOf, inner)(rows), expected)).toBe(true);
    }
    expect(inner(rows)).toBe(own);
  });

  test("earlier inputs, results and rows can be collected", async () => {
    const live = view().filter(isOpen).groupBy(columnOf, view().sortBy(dueOf).reverse());
    const references = [];
    const feed = () => {
      let map = numbered(200, rowOf);
      for (const [key, changes] of [[10, { due: 1 }], [20, { column: 9 }], [30, { done: true }], [40], [11, {}]]) {
        references.push(new WeakRef(map), new WeakRef(map.get(key)));
        const result = live(map);
        map = changes ? edit(map, key, changes) : map.delete(key);
        if (live(map) !== result) references.push(new WeakRef(result));
      }
    };
    feed();
    await collectGarbage();
    expect(references.map((reference) => reference.deref()).filter(Boolean)).toHaveLength(0);
    expect(live(rows).size).toBe(5);
  });
});
