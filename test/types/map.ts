import * as Immutable from "immutable";
import {
  applyPatch,
  assertValues,
  diff,
  fromPlain,
  isOrderedMap,
  type MapSA,
  type MapSS,
  OrderedMap,
  type PlainValue,
  setIn,
  Tagged,
  toPlain,
  updateIn,
  type Value,
} from "persistent-ordered-map";
import { fromImmutable, toImmutable } from "persistent-ordered-map/immutable";
import { decodeJSON } from "persistent-ordered-map/json";
import { decodeYAML } from "persistent-ordered-map/yaml";
import { typeOf } from "./same.js";

const numbers = OrderedMap.from([["a", 1]]);
const mixed = OrderedMap.from<string, string | number>([]);
const isText = (value: unknown): value is string => typeof value === "string";

typeOf(numbers).is<OrderedMap<string, number>>();
// @ts-expect-error the check itself must be able to fail
typeOf(numbers).is<OrderedMap<string, string>>();
typeOf(OrderedMap.fromObject({ a: 1 })).is<OrderedMap<string, number>>();
typeOf(numbers.get("a")).is<number | undefined>();
typeOf([...numbers]).is<[string, number][]>();
typeOf(numbers.update("a", (n) => n + 1, 0)).is<OrderedMap<string, number>>();
typeOf(numbers.mapValues(String)).is<OrderedMap<string, string>>();
typeOf(numbers.mapKeys((key) => key.length)).is<OrderedMap<number, number>>();
typeOf(numbers.reduce((total, value, key) => total + key + value, "")).is<string>();
typeOf(numbers.groupBy((value) => value > 0)).is<OrderedMap<boolean, OrderedMap<string, number>>>();
typeOf(applyPatch(numbers, diff(numbers, numbers))).is<OrderedMap<string, number>>();
typeOf(updateIn(setIn({ numbers }, ["numbers", "a"], 2), ["numbers", "a"], (n: number) => n + 1)).is<{
  numbers: typeof numbers;
}>();

typeOf(mixed.filter(isText)).is<MapSS>();
typeOf(mixed.filter((value) => typeof value === "number")).is<OrderedMap<string, number>>();
typeOf(mixed.find(isText)).is<[string, string] | undefined>();
typeOf(mixed.partition(isText)).is<[MapSS, OrderedMap<string, number>]>();
typeOf(assertValues(mixed, isText)).is<MapSS>();
if (mixed.every(isText)) typeOf(mixed).is<MapSS>();

const decoded = decodeYAML("");
typeOf([decoded, decodeJSON("")]).is<Value[]>();
if (isOrderedMap(decoded)) typeOf(decoded).is<OrderedMap<string, Value>>();
if (decoded instanceof OrderedMap) typeOf(decoded).is<OrderedMap<string, Value>>();
if (decoded instanceof Tagged) typeOf(decoded.value).is<Value>();
typeOf(toPlain(decoded)).is<PlainValue>();
typeOf(toPlain({ list: [numbers] }).list[0]!["a"]!).is<number>();
typeOf(fromPlain([{ a: 1 }])).is<OrderedMap<string, number>[]>();
typeOf(fromImmutable(toImmutable([numbers]))).is<OrderedMap<string, number>[]>();
typeOf(fromImmutable(Immutable.Map({ a: Immutable.List([1]) }))).is<OrderedMap<"a", number[]>>();
typeOf(fromImmutable(Immutable.Record({ a: 1 })())).is<Immutable.RecordOf<{ a: number }>>();
typeOf(fromImmutable({ list: Immutable.List([1]) })).is<{ list: number[] }>();
typeOf(fromImmutable({ tags: Immutable.Set([1]) })).is<{ tags: Immutable.Set<number> }>();

export const widened: MapSA = numbers;
export const asValue: Value = numbers;
export const inferredFromUse: MapSS = OrderedMap.empty();
// @ts-expect-error Immer would rewrite a ReadonlyMap
export const native: ReadonlyMap<string, number> = numbers;
// @ts-expect-error a value of another type
numbers.set("a", "1");
// @ts-expect-error the size is read-only
numbers.size = 2;
// @ts-expect-error a draft has only single-entry edits
numbers.batch((draft) => draft.sortBy(String));
