import { configureStore, findNonSerializableValue } from "@reduxjs/toolkit";
import fastDeepEqual from "fast-deep-equal";
import { isDeepStrictEqual } from "node:util";
import { OrderedMap } from "persistent-ordered-map";
import { collectGarbage, letters, nested, numbered } from "../support.js";

afterEach(() => jest.restoreAllMocks());

test("a comparison of fields sees keys, values and order, and not how a map was made", () => {
  const map = numbered(100);
  expect(isDeepStrictEqual(map, map.delete(0).prepend(0, 0))).toBe(true);
  for (const other of [map.set(50, -1), map.rename(50, -1), map.move(50, 51)])
    expect(isDeepStrictEqual(map, other)).toBe(false);
});

test("a comparison does not fall back on the map's text, which stops at some depth", () => {
  const deep = (leaf) => nested(9, (inner) => OrderedMap.fromObject({ inner }), leaf);
  expect(fastDeepEqual(deep(1), deep(2))).toBe(false);
});

test("structuredClone refuses a map", () => {
  expect(() => structuredClone(letters("a"))).toThrow(/could not be cloned/);
});

test("a deeply frozen map can be read, edited and compared", () => {
  const freeze = (value) => {
    if (Object(value) === value) Object.values(Object.freeze(value)).forEach(freeze);
    return value;
  };
  const map = freeze(numbered(100, (i) => ({ i })));
  expect(Object.isFrozen(map.get(5))).toBe(true);
  expect(isDeepStrictEqual(map.delete(99).set(99, { i: 99 }), map)).toBe(true);
  expect(isDeepStrictEqual(map.set(99, { i: 0 }), map)).toBe(false);
});

test("a list of entries is not kept, and changing it changes nothing", async () => {
  const map = letters("ab");
  const list = new WeakRef(map.contents.lazy.entries);
  list.deref().pop();
  expect(map.contents.lazy.entries).toEqual([..."ab"].map((key, value) => ({ key, value })));
  await collectGarbage();
  expect([list.deref(), map.size]).toEqual([undefined, 2]);
});

test("Redux Toolkit's checks never build the list", () => {
  const iterate = jest.spyOn(Object.getPrototypeOf(OrderedMap.prototype).__proto__, Symbol.iterator);
  const store = configureStore({
    reducer: (state = { map: numbered(100) }, { type }) => ({ map: state.map.set(type, {}) }),
    middleware: (defaults) => defaults({ serializableCheck: false }),
  });
  for (const type of "abc") store.dispatch({ type });
  const frozen = Object.freeze({ map: Object.freeze(numbered(100)) });
  const entriesOf = (value) => (value === frozen ? Object.entries(value) : []);
  expect(findNonSerializableValue(frozen, "", () => true, entriesOf, [], new WeakSet())).toBe(false);
  expect(iterate).not.toHaveBeenCalled();
  expect(frozen.map.contents.lazy.entries).toHaveLength(100);
  expect(iterate).toHaveBeenCalledTimes(1);
});
