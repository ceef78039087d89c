import { createNextState, isDraft } from "@reduxjs/toolkit";
import { OrderedMap } from "persistent-ordered-map";
import { createOrderedAdapter } from "persistent-ordered-map/redux";
import { errorOf } from "../../support.js";

const adapter = createOrderedAdapter();
const select = adapter.getSelectors();
const state = adapter.getInitialState({ draft: { id: 9, tags: ["x"] } }, [
  { id: 1, n: 0 },
  { id: "b", n: 0 },
  { id: "c", n: 0 },
]);

test("insertOne, moveOne and the selectors by position", () => {
  const next = adapter.moveOne(adapter.insertOne(state, { index: 1, entity: { id: "x" } }), { id: "1", index: -1 });
  expect(select.selectIds(next)).toEqual(["x", "b", "c", 1]);
  expect([select.selectIndexOf(next, "1"), select.selectIndexOf(next, "none")]).toEqual([3, -1]);
  expect(select.selectRange(next, 1, 3).map(({ id }) => id)).toEqual(["b", "c"]);
  expect(select.selectRange(next, 1, 3)).toBe(select.selectRange(next, 1, 3));
});

test("a sorted adapter has no methods that insert or move", () => {
  expect(Object.keys(createOrderedAdapter({ sortComparer: () => 0 }))).toEqual(Object.keys(adapter).slice(0, -4));
});

test.each([false, (a, b) => a.n - b.n])('1 and "1" name one entity, but "01" is another: %#', (sortComparer) => {
  const { addMany, updateOne, upsertOne, removeOne } = createOrderedAdapter({ sortComparer });
  expect(
    select.selectIds(
      addMany(state, [
        { id: "1", n: 0 },
        { id: "01", n: 0 },
      ]),
    ),
  ).toEqual([1, "b", "c", "01"]);
  expect(select.selectById(updateOne(state, { id: "1", changes: { n: -1 } }), 1).n).toBe(-1);
  expect(select.selectAll(upsertOne(state, { id: "1" }))[0]).toEqual({ id: "1", n: 0 });
  expect(select.selectTotal(removeOne(state, "1"))).toBe(2);
});

test("an id change keeps the place", () => {
  expect(select.selectIds(adapter.updateOne(state, { id: "b", changes: { id: "__proto__" } }))).toEqual([
    1,
    "__proto__",
    "c",
  ]);
});

test("what is untouched keeps its identity", () => {
  const ids = select.selectIds(state);
  const next = adapter.updateOne(state, { id: "b", changes: { n: 1 } });
  expect(select.selectById(next, "c")).toBe(select.selectById(state, "c"));
  expect(select.selectIds(next)).toBe(ids);
  expect(adapter.updateOne(state, { id: "b", changes: { n: 0 } })).toBe(state);
  expect(adapter.setAll(state, select.selectAll(state))).toBe(state);
});

test("entities are deeply frozen, even inside a frozen object or a map", () => {
  const entity = Object.freeze({ id: "x", deep: { list: [] }, map: OrderedMap.from([["k", { list: [] }]]) });
  const stored = select.selectById(adapter.addOne(state, entity), "x");
  expect(stored).toBe(entity);
  for (const list of [stored.deep.list, stored.map.get("k").list]) expect(() => list.push(1)).toThrow(TypeError);
  expect(() => createNextState(state, (draft) => void (draft.entities.get("b").n = 1))).toThrow(TypeError);
});

test("no draft is left inside the map", () => {
  const next = createNextState(state, (draft) => {
    draft.draft.tags.push("y");
    const { tags } = draft.draft;
    adapter.addOne(draft, draft.draft);
    adapter.updateOne(draft, { id: "b", changes: { nested: [{ tags }], map: OrderedMap.from([["tags", tags]]) } });
    expect(select.selectAll(draft)).toHaveLength(4);
  });
  const updated = next.entities.get("b");
  for (const tags of [next.entities.get(9).tags, updated.nested[0].tags, updated.map.get("tags")]) {
    expect([isDraft(tags), tags]).toEqual([false, ["x", "y"]]);
  }
});

test("an entity with no id, or a state with no map, is refused", () => {
  expect(errorOf(() => adapter.addOne(state, { name: "x" })).code).toBe("INVALID_KEY");
  expect(errorOf(() => adapter.removeAll({ ids: [], entities: {} }))).toMatchObject({
    code: "INCOMPATIBLE_TYPES",
    path: ["entities"],
  });
});

test.each([
  ...["addOne", "addMany", "setOne", "setMany", "setAll", "updateOne", "updateMany", "upsertOne", "upsertMany"],
  ...["removeMany", "insertOne", "insertMany", "moveOne", "moveMany"],
])("%s refuses a wrong argument with an OrderedError", (name) => {
  for (const argument of [undefined, null, 5, "b"]) errorOf(() => adapter[name](state, argument));
  if (name !== "removeMany" && name.endsWith("Many")) errorOf(() => adapter[name](state, [null]));
  expect(errorOf(() => adapter[name](undefined, [])).code).toBe("INCOMPATIBLE_TYPES");
});

test.each([
  () => createOrderedAdapter({ selectId: "id" }),
  () => createOrderedAdapter({ sortComparer: "name" }),
  () => adapter.getSelectors("todos"),
  () => adapter.getSelectors(undefined, { createSelector: 1 }),
  () => adapter.getSelectors((root) => root.missing).selectAll({}),
  () => select.selectByIds(state, "b"),
  () => adapter.removeMany(state, { where: null }),
  () => adapter.removeMany(state, { id: 1 }),
  () => adapter.updateMany(state, { id: 1, changes: {} }),
  () => adapter.moveMany(state, { ids: "b", index: 0 }),
])("misuse is named: %s", (misuse) => {
  expect(errorOf(misuse).code).toBe("INCOMPATIBLE_TYPES");
});

test("a value that cannot be an id names no entity", () => {
  for (const id of [Symbol(), Object.create(null), null]) expect(select.selectById(state, id)).toBeUndefined();
});

test("entities in a native Map or Set are not ignored", () => {
  for (const entities of [new Set([{ id: "x" }]), new Map([["key", { id: "x" }]])])
    expect(select.selectIds(adapter.setAll(state, entities))).toEqual(["x"]);
});

test("symbol keys and a missing prototype survive the removal of a draft, and an update", () => {
  const symbol = Symbol();
  const next = createNextState(state, (draft) => {
    adapter.addOne(draft, Object.assign(Object.create(null), { id: "x", [symbol]: draft.draft.tags }));
    adapter.updateOne(draft, { id: "b", changes: { [symbol]: 1 } });
  });
  const [added, updated] = select.selectByIds(next, ["x", "b"]);
  expect([Object.getPrototypeOf(added), added[symbol], updated[symbol]]).toEqual([null, ["x"], 1]);
});

test("a large part that many entities share is read once", () => {
  let reads = 0;
  const shared = Array.from({ length: 100 }, () =>
    Object.defineProperty({}, "n", { enumerable: true, get: () => ++reads }),
  );
  adapter.addMany(
    state,
    Array.from({ length: 100 }, (_, id) => ({ id, shared })),
  );
  expect(reads).toBe(100);
});
