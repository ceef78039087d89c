// The reference: an array of pairs that is searched from the start and copied whole. Every function gives a new
// array, or throws an object with the code that the map must throw.

export function sameKey(a, b) {
  return typeof a?.equals === "function" && typeof b?.equals === "function" ? a.equals(b) : [a].includes(b);
}

export const indexOf = (pairs, key) => pairs.findIndex(([other]) => sameKey(other, key));
export const has = (pairs, key) => indexOf(pairs, key) >= 0;
export const get = (pairs, key) => pairs[indexOf(pairs, key)]?.[1];
export const keyBefore = (pairs, key) =>
  pairs.find((_, i) => i + 1 < pairs.length && sameKey(pairs[i + 1][0], key))?.[0];
export const keyAfter = (pairs, key) => keyBefore(pairs.toReversed(), key);
export const from = (source) => source.reduce((pairs, [key, value]) => edits.set(pairs, key, value), []);

/** The pair as it is stored: under the key that is there already, and never under -0. */
const pairOf = (pairs, key, value) => [has(pairs, key) ? pairs[indexOf(pairs, key)][0] : key === 0 ? 0 : key, value];

function insertBeside(pairs, key, value, anchor, side) {
  if (!has(pairs, anchor)) throw { code: "KEY_NOT_FOUND" };
  if (sameKey(key, anchor)) return edits.set(pairs, key, value);
  const rest = edits.delete(pairs, key);
  return rest.toSpliced(indexOf(rest, anchor) + side, 0, pairOf(pairs, key, value));
}

export const edits = {
  set: (pairs, key, value) =>
    pairs.toSpliced(has(pairs, key) ? indexOf(pairs, key) : pairs.length, 1, pairOf(pairs, key, value)),
  delete: (pairs, key) => pairs.filter(([other]) => !sameKey(other, key)),
  update(pairs, key, change, ...initial) {
    if (has(pairs, key)) return edits.set(pairs, key, change(get(pairs, key)));
    return initial.length > 0 ? edits.set(pairs, key, change(initial[0])) : pairs;
  },
  replace(pairs, old, next, value) {
    if (sameKey(old, next) && has(pairs, old)) return edits.set(pairs, old, value);
    const rest = edits.delete(pairs, next);
    return rest.toSpliced(has(rest, old) ? indexOf(rest, old) : rest.length, 1, pairOf([], next, value));
  },
  rename(pairs, old, next) {
    if (!has(pairs, old)) return pairs;
    if (has(pairs, next) && !sameKey(old, next)) throw { code: "DUPLICATE_KEY" };
    return edits.replace(pairs, old, next, get(pairs, old));
  },
  insertAt(pairs, index, key, value) {
    if (!Number.isInteger(index)) throw { code: "INVALID_INDEX" };
    const rest = edits.delete(pairs, key);
    return rest.toSpliced(index < 0 ? Math.max(0, rest.length + 1 + index) : index, 0, pairOf(pairs, key, value));
  },
  prepend: (pairs, key, value) => edits.insertAt(pairs, 0, key, value),
  insertBefore: (pairs, key, value, anchor) => insertBeside(pairs, key, value, anchor, 0),
  insertAfter: (pairs, key, value, anchor) => insertBeside(pairs, key, value, anchor, 1),
  move(pairs, key, index) {
    const moved = edits.insertAt(pairs, index, key, get(pairs, key));
    return has(pairs, key) ? moved : pairs;
  },
  moveBefore: (pairs, key, anchor) => (has(pairs, key) ? insertBeside(pairs, key, get(pairs, key), anchor, 0) : pairs),
  moveAfter: (pairs, key, anchor) => (has(pairs, key) ? insertBeside(pairs, key, get(pairs, key), anchor, 1) : pairs),
  deleteAll: (pairs, keys) => keys.reduce((rest, key) => edits.delete(rest, key), pairs),
  insertAll(pairs, index, entries) {
    if (!Number.isInteger(index)) throw { code: "INVALID_INDEX" };
    const run = from(entries).map(([key, value]) => pairOf(pairs, key, value));
    const rest = pairs.filter(([key]) => !has(run, key));
    return rest.toSpliced(index < 0 ? Math.max(0, rest.length + 1 + index) : index, 0, ...run);
  },
  moveAll: (pairs, keys, index) =>
    edits.insertAll(
      pairs,
      index,
      pairs.filter(([key]) => keys.some((other) => sameKey(key, other))),
    ),
};

export function samePairs(a, b) {
  const isSameKey = (x, y) => sameKey(x, y) && !Object.is(x, -0) && !Object.is(y, -0);
  return a.length === b.length && a.every(([key, value], i) => isSameKey(key, b[i][0]) && Object.is(value, b[i][1]));
}

/** The keys that both have, less the most that are in the same order in both. */
export function fewestMoves(a, b) {
  const targets = a.map(([key]) => indexOf(b, key)).filter((index) => index >= 0);
  const longest = [];
  targets.forEach((target, i) => {
    longest[i] = 1 + Math.max(0, ...longest.filter((_, j) => targets[j] < target));
  });
  return targets.length - Math.max(0, ...longest);
}
