import {
  applyPatch,
  type Change,
  type Conflict,
  type DeepChange,
  diff,
  diffDeep,
  invertPatch,
  merge3,
  mergeDeep,
  OrderedMap,
  reuse,
  toJSONPatch,
} from "persistent-ordered-map";
import { createHistory, type History, receive, redo, undo, undoable, undoLabels } from "persistent-ordered-map/history";
import { typeOf } from "./same.js";

type Counts = OrderedMap<string, number>;
const counts: Counts = OrderedMap.fromObject({ a: 1 });
const state = { title: "", counts };
const patches = [diff(counts, counts)];

typeOf(applyPatch(counts, patches[0])).is<Counts>();
typeOf(invertPatch(patches[0])).is<Change<string, number>[]>();
typeOf(patches.map(invertPatch)).is<Change<string, number>[][]>();
typeOf(patches.reduce(applyPatch, counts)).is<Counts>();
typeOf(applyPatch(counts, [])).is<Counts>();
typeOf(applyPatch(counts, JSON.parse("[]"))).is<Counts>();
typeOf(applyPatch<string, number>(counts, invertPatch<string, number>([]))).is<Counts>();
typeOf(invertPatch([{ op: "insert", key: "a", index: 0, value: 1 }])).is<Change<string, number>[]>();
export const anyPatch: Parameters<typeof applyPatch>[1] = patches[0];
export const undoAll = <K, V>(map: OrderedMap<K, V>, all: Change<K, V>[][]): OrderedMap<K, V> =>
  all.map(invertPatch).reduce(applyPatch, map);
export const applyOne = <C extends Change<string, number>>(change: C): Counts => applyPatch(counts, [change]);
// @ts-expect-error -- a shallow patch needs a map
applyPatch(state, patches[0]);

const deep = diffDeep(state, state, { idOf: (item) => item });
typeOf(applyPatch(state, deep)).is<typeof state>();
typeOf(applyPatch(counts, deep)).is<Counts>();
typeOf(invertPatch(deep)).is<DeepChange[]>();
typeOf([deep].map(invertPatch).reduce(applyPatch, state)).is<typeof state>();
typeOf(applyPatch(state, JSON.parse("[]"))).is<typeof state>();
toJSONPatch(deep);
toJSONPatch(patches[0]);

const merged = merge3(state, state, state, { resolve: ({ kind }) => (kind === "move" ? "theirs" : { value: 1 }) });
typeOf(merged.value).is<typeof state>();
typeOf(merged.conflicts).is<Conflict[]>();
merge3(state, state, state, {
  identify: (value: { id?: string }, path) => value.id ?? path.at(-1),
  resolve: ({ isGuess }) => (isGuess ? "same" : undefined),
});
export function sideOf(conflict: Conflict): "mine" | "theirs" {
  switch (conflict.kind) {
    case "value":
    case "delete":
      return "mine";
    case "move":
      return "theirs";
  }
}
merge3(state, state, state, { resolve: sideOf });
// @ts-expect-error -- there are two sides
merge3(1, 2, 3, { resolve: () => "base" });

typeOf(reuse(undefined, state)).is<typeof state>();
typeOf(mergeDeep(state, { title: "x" }, null)).is<typeof state>();

const history = receive(createHistory(counts), counts.set("b", 2));
typeOf(undo(history, 1, { idOf: () => undefined })).is<History<Counts>>();
typeOf(undoLabels(history)).is<(string | undefined)[]>();
// @ts-expect-error -- a received state has the history's type
receive(history, state);
typeOf([counts].reduce(receive, history)).is<History<Counts>>();
typeOf(OrderedMap.fromObject({ first: counts }).reduce(receive, history)).is<History<Counts>>();
typeOf([1, 2].reduce(undo, history)).is<History<Counts>>();
typeOf([1, 2].reduce(redo, history)).is<History<Counts>>();
export const undoWith = (options: Parameters<typeof undo>[2]) => undo(history, 1, { ...options, idOf: undefined });
// @ts-expect-error -- there is no such option
receive(history, counts, { keepGroups: true });

type Add = { type: "add"; isRemote: boolean };
const add = (total = 0, _action: Add, step: number) => total + step;
const reducer = undoable(add, { external: (action) => action.isRemote, identify: () => undefined });
typeOf(reducer(undefined, reducer.undo(), 1)).is<History<number>>();
