import { configureStore, freeze } from "@reduxjs/toolkit";
import lodash from "lodash";
import { isDeepStrictEqual } from "node:util";
import { deserialize, serialize } from "node:v8";
import { dehydrate, equal, OrderedMap, rehydrate } from "persistent-ordered-map";
import { letters, numbered } from "../../support.js";
import { EXACT, verdictOn } from "./pairs.js";

function freezeAll(value) {
  if (Object(value) !== value) return value;
  for (const name of Reflect.ownKeys(Object.freeze(value))) freezeAll(value[name]);
  return value;
}

// The usual recipe, which takes a frozen object to be frozen throughout.
function freezeUnfrozen(value) {
  if (Object.isFrozen(value)) return value;
  for (const name of Object.getOwnPropertyNames(Object.freeze(value))) freezeUnfrozen(value[name]);
  return value;
}

describe.each([
  ["a walk of all fields", freezeAll],
  ["a walk that stops at what is frozen", freezeUnfrozen],
  ["Immer's freeze", (value) => freeze(value, true)],
])("after %s", (_, deepFreeze) => {
  test("a map can be read and edited", () => {
    const edit = (map) => map.set(5, -1).delete(6).move(7, 0).prepend(-1, 0).sortBy(String);
    const { map } = deepFreeze({ map: numbered(500) });
    expect([...edit(map)]).toEqual([...edit(numbered(500))]);
    expect([...map]).toEqual([...numbered(500)]);
    expect([...deepFreeze(OrderedMap.empty()).set("a", 1)]).toEqual([["a", 1]]);
  });

  test("maps compare as before", () => {
    expect(verdictOn((a, b) => isDeepStrictEqual(deepFreeze(a), deepFreeze(b)))).toEqual(EXACT);
  });
});

test("a walk that stops at what is frozen does not reach a map's values", () => {
  expect(Object.isFrozen(freezeUnfrozen(numbered(1, () => ({}))).get(0))).toBe(false);
});

describe.each([
  ["structuredClone", structuredClone],
  ["postMessage's serialiser", (value) => deserialize(serialize(value))],
])("%s", (_, clone) => {
  test("throws rather than lose the entries", () => {
    const map = letters("ab");
    for (const value of [map, { list: [map] }, new Map([[1, map]]), freezeAll(letters("ab")), OrderedMap.empty()])
      expect(() => clone(value)).toThrow(/could not be cloned/);
  });

  test("copies what dehydrate gives", () => {
    const state = { list: [numbered(50, () => letters("ba")).reverse()] };
    expect(equal(rehydrate(clone(dehydrate(state))), state)).toBe(true);
  });
});

test("lodash's cloneDeep keeps a map inside an object, and gives {} for a bare map", () => {
  const map = letters("ab");
  expect(lodash.cloneDeep({ list: [map] }).list[0]).toBe(map);
  expect(lodash.cloneDeep(map)).toEqual({});
});

describe("Redux Toolkit's immutableCheck", () => {
  const storeOf = (reducer) =>
    configureStore({
      reducer,
      middleware: (defaults) => defaults({ serializableCheck: false, immutableCheck: { warnAfter: Infinity } }),
    });

  test("accepts edits of a map, and reads none of its values", () => {
    let reads = 0;
    const watched = () => Object.defineProperty({}, "field", { enumerable: true, get: () => ++reads });
    const store = storeOf((state = { map: numbered(1000, watched) }, { id }) =>
      id ? { map: state.map.set(id, watched()).move(id, 0) } : state,
    );
    for (const id of [1, 2, undefined, 3]) store.dispatch({ type: "edit", id });
    expect([store.getState().map.keyAt(0), reads]).toEqual([3, 0]);
  });

  test("reports a mutation beside a map, but not one of a value inside it", () => {
    const store = storeOf((state = { map: numbered(1, () => ({ n: 0 })), beside: { n: 0 } }) => state);
    store.getState().map.get(0).n++;
    expect(() => store.dispatch({ type: "any" })).not.toThrow();
    store.getState().beside.n++;
    expect(() => store.dispatch({ type: "any" })).toThrow(/mutation.*beside\.n/);
  });
});
