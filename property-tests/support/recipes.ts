// Random recipes, which run step by step on several implementations at once: a draft, a mutable copy, Immer.

import fc from "fast-check";
import { isDraft } from "immer";
import { isOrderedMap, OrderedMap, Tagged } from "persistent-ordered-map";

/** The mutable twin of an ordered map. */
export class Box {
  constructor(public map) {}
}

/** The mutable twin of a `Tagged` value. */
export class TagBox {
  constructor(
    public tag,
    public value,
  ) {}
}

const SYMBOL = Symbol("key");
const KEYS = ["a", "b", "c", "d", "1", "0"];

export function kindOf(value) {
  if (typeof value !== "object" || value === null) return "leaf";
  if (value instanceof Box || isOrderedMap(value)) return "ordered";
  if (value instanceof TagBox || value instanceof Tagged) return "tagged";
  return Array.isArray(value) ? "array" : value instanceof Map ? "map" : value instanceof Set ? "set" : "record";
}

/** The `[key, member]` pairs of a container. A hole is no member, and a length or a tag is one. */
export function entriesOf(value) {
  const kind = kindOf(value);
  if (kind === "leaf") return [];
  if (kind === "set") return [...[...value].entries()];
  if (kind === "ordered" || kind === "map") return [...(value instanceof Box ? value.map : value)];
  return Reflect.ownKeys(value).map((key) => [key, value[key]]);
}

/** Data as nested arrays, which are the same for all implementations. */
export const canonical = (value) =>
  kindOf(value) === "leaf" ? value : [kindOf(value), ...entriesOf(value).map(([key, item]) => [key, canonical(item)])];

const reaches = (from, to) => from === to || entriesOf(from).some(([, member]) => reaches(member, to));
const sizeOf = (value) => entriesOf(value).reduce((sum, [, member]) => sum + sizeOf(member), 1);

/** Descriptions of data, from which `build` makes a separate value for each implementation. */
export function shapes(kinds) {
  const leaf = fc.constantFrom(0, 1, 2, "x", null, undefined, NaN);
  return fc.letrec((tie) => ({
    container: fc.record({
      kind: fc.constantFrom(...kinds),
      entries: fc.array(fc.tuple(fc.constantFrom(...KEYS), tie("value")), { maxLength: 5 }),
    }),
    value: fc.oneof({ maxDepth: 3 }, leaf, tie("container")),
  }));
}

export function build(shape, isModel = false) {
  if (kindOf(shape) === "leaf") return shape;
  return containerOf(
    shape.kind,
    shape.entries.map(([key, member]) => [key, build(member, isModel)]),
    isModel,
  );
}

// All empty ordered maps are one object, so a set of them would be smaller than its twin.
const asItem = (value) => (kindOf(value) === "ordered" ? [value] : value);

function containerOf(kind, entries, isModel) {
  const items = entries.map(([, item]) => item);
  if (kind === "ordered") return isModel ? new Box(OrderedMap.from(entries)) : OrderedMap.from(entries);
  if (kind === "tagged") return new (isModel ? TagBox : Tagged)("!t", items[0]);
  if (kind === "holey") entries.forEach(([key], i) => key < "b" && delete items[i]);
  if (kind === "array" || kind === "holey") return items;
  return kind === "map" ? new Map(entries) : kind === "set" ? new Set(items.map(asItem)) : Object.fromEntries(entries);
}

// Each action gets a container, and gives what it read. A container that it gives is held for later steps.
const isEven = (_, key) => KEYS.indexOf(key) % 2 === 0;
const byKind = (a, b) => kindOf(a).localeCompare(kindOf(b));
const ACTIONS = {
  record: {
    get: (it, { key }) => it[key],
    getNth: (it, { n }) => Object.values(it)[n],
    set: (it, { key, value }) => void (it[key] = value),
    setSymbol: (it, { value }) => void (it[SYMBOL] = value),
    delete: (it, { key }) => delete it[key],
    has: (it, { key }) => key in it,
    assign: (it, { key, value }) => void Object.assign(it, { [key]: value }),
    spread: (it, { key, value }) => void (it[key] = { ...it, [key]: value }),
  },
  tagged: { get: (it) => it.value, set: (it, { value }) => void (it.value = value) },
  array: {
    get: (it, { n }) => it[n],
    at: (it, { n }) => it.at(-n),
    set: (it, { n, value }) => void (it[Math.min(n, it.length)] = value),
    truncate: (it, { n }) => void (it.length = Math.min(n, it.length)),
    push: (it, { value }) => it.push(value),
    pop: (it) => it.pop(),
    shift: (it) => it.shift(),
    unshift: (it, { value }) => it.unshift(value),
    splice: (it, { n, m, value }) => it.splice(n, m, value)[0],
    remove: (it, { n }) => it.splice(n, 1)[0],
    reverse: (it) => void it.reverse(),
    sort: (it) => void it.sort(byKind),
    fill: (it, { n, m }) => void it.fill(it[0], n, n + m),
    copyWithin: (it, { n, m }) => void it.copyWithin(n, m),
    find: (it) => it.find((item) => kindOf(item) !== "leaf"),
    search: (it, { n }) => [it.indexOf(it[n]), it.lastIndexOf(it[n]), it.includes(it[n])].join(),
    pushAndSearch: (it, { value }) => (it.push(value), it.includes(value)),
    filter: (it, { n }) => void (it[0] = it.filter((_, i) => i > n)),
  },
  map: {
    get: (it, { key }) => it.get(key),
    getNth: (it, { n }) => [...it.values()][n],
    set: (it, { key, value }) => it.set(key, value).size,
    delete: (it, { key }) => it.delete(key),
    has: (it, { key }) => it.has(key),
    clear: (it) => it.clear(),
  },
  set: {
    getNth: (it, { n }) => [...it][n],
    add: (it, { value }) => (kindOf(value) === "ordered" ? undefined : it.add(value).has(value)),
    deleteNth: (it, { n }) => it.delete([...it][n]),
    hasNth: (it, { n }) => it.has([...it][n]),
    clear: (it) => it.clear(),
  },
  ordered: {
    get: read((it, { key }) => it.get(key)),
    at: read((it, { n }) => it.at(n)?.[1]),
    last: read((it) => it.last()?.[1]),
    values: read((it, { n }) => [...it.values({ reverse: true })][n]),
    find: read((it) => it.find((item) => kindOf(item) !== "leaf")?.[1]),
    reduce: read((it) => it.reduce((_, item) => item, 0)),
    toMap: read((it, { key }) => it.toMap().get(key)),
    sliced: read((it, { n }) => it.slice(n).first()?.[1]),
    grouped: read((it) => it.groupBy(isEven).last()?.[1].last()[1]),
    indexOf: read((it, { key }) => it.indexOf(key)),
    set: edit((it, { key, value }) => it.set(key, value)),
    update: edit((it, { key }) => it.update(key, (old) => [old], 0)),
    replace: edit((it, { key, other, value }) => it.replace(key, other, value)),
    rename: edit((it, { key, other }) => (it.has(other) ? it : it.rename(key, other))),
    delete: edit((it, { key }) => it.delete(key)),
    deleteAll: edit((it, { key, other }) => it.deleteAll([key, other])),
    insertAt: edit((it, { n, key, value }) => it.insertAt(n, key, value)),
    insertAfter: edit((it, { key, other, value }) => (it.has(other) ? it.insertAfter(key, value, other) : it)),
    insertAll: edit((it, { n, key, other, value }) => it.insertAll(n, new Map().set(other, 1).set(key, value))),
    move: edit((it, { n, key }) => it.move(key, n)),
    moveAll: edit((it, { n, key, other }) => it.moveAll([key, other], n)),
    merge: edit((it, { key, value }) => it.merge([[key, value]])),
    mergeWith: edit((it, { key, value }) => it.mergeWith((mine, theirs) => [mine, theirs], [[key, value]])),
    batch: edit((it, { key, other, value }) => it.batch((draft) => draft.delete(key).prepend(other, value))),
    clear: edit((it) => it.clear()),
    filter: nest((it) => it.filter(isEven)),
    reverse: nest((it) => it.reverse()),
    sortBy: nest((it) => it.sortBy((_, key) => key).delete("a")),
    mapValues: nest((it) => it.mapValues((item, key) => (key === "a" ? [item] : item))),
  },
};

const HOLE_ACTIONS = {
  delete: (it, { n }) => n < it.length && delete it[n],
  setFar: (it, { n, value }) => void (it[n + 2] = value),
  grow: (it, { n }) => void (it.length += n),
  has: (it, { n }) => n in it,
  keys: (it) => Object.keys(it).join(),
};

function read(action) {
  return (it, step) => action(it instanceof Box ? it.map : it, step);
}

function edit(action) {
  return (it, step) => void (it instanceof Box ? (it.map = action(it.map, step)) : action(it, step));
}

/** Puts a new map, made from this one, under one of its keys. */
function nest(action) {
  return (it, step) =>
    ACTIONS.ordered.set(it, { ...step, value: it instanceof Box ? new Box(action(it.map)) : action(it) });
}

export const steps = (kinds) =>
  fc.array(
    fc.record({
      target: fc.nat(50),
      action: fc.nat(1000),
      key: fc.constantFrom(...KEYS),
      other: fc.constantFrom(...KEYS),
      n: fc.nat(3),
      m: fc.nat(2),
      // The value is new data, a container that is held, or a new container around one.
      source: fc.constantFrom("new", "held", "held", ...kinds),
      shape: shapes(kinds).value,
      held: fc.nat(50),
    }),
    { maxLength: 30, size: "max" },
  );

/**
 * Runs the steps on a reference and on a draft, and calls `check` with what each of them read. The reference `isModel`
 * if it is a mutable copy. Otherwise it is Immer's draft, and the steps make holes too.
 */
export function runSteps(list, roots, isModel, check) {
  const held = [roots];
  for (const step of list) {
    const targets = held[step.target % held.length];
    const others = held[step.held % held.length];
    const kind = kindOf(targets[0]);
    if (sizeOf(targets[0]) > 200) continue;
    // Immer does not draft an array that the recipe added, so there `delete` makes a hole.
    const actions = Object.values({ ...ACTIONS[kind], ...(kind === "array" && isDraft(targets[0]) && HOLE_ACTIONS) });
    // Where one of these moves a hole past the end, Immer writes `undefined` and we keep the hole.
    const endsInHole = kind === "array" && targets[0].length > 0 && !(targets[0].length - 1 in targets[0]);
    // Every third step goes down a level, so that many containers come to be held.
    const action = step.action % 3 ? actions[step.action % actions.length] : (it) => entriesOf(it)[step.n]?.[1];
    if (endsInHole && [ACTIONS.array.unshift, ACTIONS.array.splice].includes(action)) continue;
    const isNew = step.source === "new" || reaches(others[0], targets[0]);
    const results = targets.map((target, i) => {
      const isBoxed = isModel && i === 0;
      let value = isNew ? build(step.shape, isBoxed) : others[i];
      if (!isNew && step.source !== "held") value = containerOf(step.source, [["d", value]], isBoxed);
      return action(target, { ...step, value });
    });
    check(...results);
    if (kindOf(results[0]) !== "leaf") held.push(results);
  }
}
