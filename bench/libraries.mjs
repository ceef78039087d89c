// The same operations on each structure, each done the best way that structure offers.

export const OURS = "ours";
export const BASELINE = "baseline";
export const IMMUTABLE = "Immutable.js";
export const IMMUTABLE_MAP = "Immutable.js's Map";
export const HAMT_PLUS = "hamt_plus";
export const COPIED_MAP = "copied Map";
export const MUTABLE_MAP = "mutable Map";
export const ARRAY_AND_MAP = "array + Map";

/** The built checkout to measure in the same run, if there is one. */
export const baselineFolder = process.env.BENCH_BASELINE;

const viaMethods = {
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
};

async function ours() {
  const { diff, equal, OrderedMap } = await import("persistent-ordered-map");
  return {
    ...viaMethods,
    from: (pairs) => OrderedMap.from(pairs),
    replace: (map, old, next, value) => map.replace(old, next, value),
    rename: (map, old, next) => map.rename(old, next),
    insertAt: (map, index, key, value) => map.insertAt(index, key, value),
    move: (map, key, index) => map.move(key, index),
    indexOf: (map, key) => map.indexOf(key),
    at: (map, index) => map.at(index),
    window: (map, start, end) => [...map.entries({ start, end })],
    mapValues: (map, transform) => map.mapValues(transform),
    batch: (map, edit) => map.batch(edit),
    equal,
    diff,
  };
}

/** Only inserts, deletes and updates: neither rival can find moves without a further algorithm. */
function scanForChanges(a, b) {
  const changes = [];
  a.forEach((value, key) => {
    if (b.get(key) !== value) changes.push(key);
  });
  b.forEach((_, key) => {
    if (!a.has(key)) changes.push(key);
  });
  return changes;
}

async function immutable() {
  const { is, OrderedMap } = await import("immutable");
  // One pass into a mutable copy: faster than going through entrySeq and splice, or mapKeys.
  const rebuild = (map, visit) =>
    OrderedMap().withMutations((result) => map.forEach((value, key) => void visit(result, key, value)));
  const replace = (map, old, next, value) =>
    rebuild(map, (result, k, v) => (k === old ? result.set(next, value) : result.set(k, v)));
  const insertAt = (map, index, key, value) =>
    rebuild(map, (result, k, v) => {
      if (result.size === index) result.set(key, value);
      if (k !== key) result.set(k, v);
    }).set(key, value);
  return {
    ...viaMethods,
    from: (pairs) => OrderedMap(pairs),
    replace,
    rename: (map, old, next) => replace(map, old, next, map.get(old)),
    insertAt,
    move: (map, key, index) => insertAt(map, index, key, map.get(key)),
    indexOf: (map, key) => map.keySeq().indexOf(key),
    at: (map, index) => map.entrySeq().get(index),
    window: (map, start, end) => map.entrySeq().slice(start, end).toArray(),
    mapValues: (map, transform) => map.map(transform),
    batch: (map, edit) => map.withMutations(edit),
    equal: is,
    diff: scanForChanges,
  };
}

// These two keep no order, so they show what keeping one costs.

async function immutableMap() {
  const { Map } = await import("immutable");
  return { ...viaMethods, from: (pairs) => Map(pairs) };
}

async function hamtPlus() {
  const { default: hamt } = await import("hamt_plus");
  const from = (pairs) => hamt.mutate((map) => pairs.forEach(([key, value]) => map.set(key, value)), hamt.make());
  return { ...viaMethods, from };
}

function nativeMap(copy) {
  return {
    isMutable: !copy,
    copiesWhole: copy,
    from: (pairs) => new Map(pairs),
    get: viaMethods.get,
    set: (map, key, value) => (copy ? new Map(map) : map).set(key, value),
    delete(map, key) {
      const result = copy ? new Map(map) : map;
      result.delete(key);
      return result;
    },
    replace(map, old, next, value) {
      const result = new Map();
      map.forEach((v, k) => (k === old ? result.set(next, value) : result.set(k, v)));
      return result;
    },
  };
}

function arrayAndMap() {
  const spliced = (ids, ...args) => {
    const copy = ids.slice();
    copy.splice(...args);
    return copy;
  };
  return {
    from: (pairs) => ({ ids: pairs.map(([key]) => key), byId: new Map(pairs) }),
    set: ({ ids, byId }, key, value) => ({
      ids: byId.has(key) ? ids : [...ids, key],
      byId: new Map(byId).set(key, value),
    }),
    rename({ ids, byId }, old, next) {
      const copy = new Map(byId).set(next, byId.get(old));
      copy.delete(old);
      return { ids: spliced(ids, ids.indexOf(old), 1, next), byId: copy };
    },
    insertAt: ({ ids, byId }, index, key, value) => ({
      ids: spliced(ids, index, 0, key),
      byId: new Map(byId).set(key, value),
    }),
    move({ ids, byId }, key, index) {
      const copy = spliced(ids, ids.indexOf(key), 1);
      copy.splice(index, 0, key);
      return { ids: copy, byId };
    },
    indexOf: ({ ids }, key) => ids.indexOf(key),
    at: ({ ids, byId }, index) => [ids[index], byId.get(ids[index])],
    window: ({ ids, byId }, start, end) => ids.slice(start, end).map((key) => [key, byId.get(key)]),
    equal: (a, b) =>
      a.ids.length === b.ids.length && a.ids.every((key, i) => key === b.ids[i] && a.byId.get(key) === b.byId.get(key)),
    diff: (a, b) => scanForChanges(a.byId, b.byId),
  };
}

/** Loads one structure, and no other. */
export function load(name) {
  return {
    [OURS]: ours,
    [IMMUTABLE]: immutable,
    [IMMUTABLE_MAP]: immutableMap,
    [HAMT_PLUS]: hamtPlus,
    [COPIED_MAP]: () => nativeMap(true),
    [MUTABLE_MAP]: () => nativeMap(false),
    [ARRAY_AND_MAP]: arrayAndMap,
  }[name]();
}
