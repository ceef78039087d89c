// Edits as data, to run on a map, on a draft and on the model.

import fc from "fast-check";
import assert from "node:assert/strict";
import { checkInvariants } from "./invariants.js";
import { key, keyNumber, value } from "./keys.js";
import * as model from "./model.js";

/** Stands for whichever key is at an index when the edit runs. */
class KeyAt {
  constructor(readonly index) {}
}

const someKey = fc.oneof(
  key,
  fc.nat(2000).map((index) => new KeyAt(index)),
);
const someKeys = fc.oneof(
  fc.array(someKey, { maxLength: 12 }),
  fc.tuple(fc.nat(300), fc.nat(40)).map(([start, length]) => Array.from({ length }, (_, i) => new KeyAt(start + i))),
);
const index = fc.oneof(
  { weight: 20, arbitrary: fc.integer({ min: -300, max: 300 }) },
  fc.constantFrom(0, -1, 1.5, NaN),
);
const change = fc.constantFrom(
  (old) => old,
  (old) => String(old).length,
);
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);

/** One call of an edit: its name, then its arguments. */
export const edit = fc.oneof(
  call("set", someKey, value),
  call("delete", someKey),
  call("update", someKey, change),
  call("update", someKey, change, value),
  call("replace", someKey, someKey, value),
  call("rename", someKey, someKey),
  call("insertAt", index, someKey, value),
  call("prepend", someKey, value),
  call("insertBefore", someKey, value, someKey),
  call("insertAfter", someKey, value, someKey),
  call("move", someKey, index),
  call("moveBefore", someKey, someKey),
  call("moveAfter", someKey, someKey),
  call("deleteAll", someKeys),
  call("insertAll", index, fc.array(fc.tuple(someKey, value), { maxLength: 30 })),
  call("moveAll", someKeys, index),
);

// Scattered edits seldom fill or drain a page. Bursts at one spot do.
const burst = fc
  .tuple(fc.constantFrom("type", "append", "erase", "thin"), fc.nat(300), fc.integer({ min: 1, max: 70 }), fc.nat(2000))
  .map(([kind, at, length, firstKey]) =>
    Array.from({ length }, (_, i) => {
      if (kind === "type") return ["insertAt", at + i, keyNumber(firstKey + i), i];
      if (kind === "append") return ["set", keyNumber(firstKey + i), i];
      return ["delete", new KeyAt(kind === "erase" ? at : at + 3 * i)];
    }),
  );

/** A few edits, or a burst of them. */
export const edits = fc.oneof(fc.array(edit, { minLength: 1, maxLength: 4 }), burst);

/** Runs an edit on a map or draft and on its model, checks that they fail alike, and gives both results. */
export function runEdit(target, pairs, [name, ...given]) {
  const resolve = (arg) => {
    if (arg instanceof KeyAt) return pairs[arg.index % pairs.length]?.[0];
    // The empty array among the keys and values goes by identity.
    return Array.isArray(arg) && arg.length > 0 ? arg.map(resolve) : arg;
  };
  const args = given.map(resolve);
  let expected;
  try {
    expected = model.edits[name](pairs, ...args);
  } catch ({ code }) {
    assert.throws(() => target[name](...args), { name: "OrderedError", code });
    return [target, pairs];
  }
  return [target[name](...args), expected];
}

/** Runs edits one by one, and gives the last map and its model. */
export function runEdits(target, pairs, list) {
  return list.reduce(([current, currentPairs], next) => runEdit(current, currentPairs, next), [target, pairs]);
}

/** Checks that a map is sound and holds just these pairs. */
export function checkMap(map, pairs) {
  assert(model.samePairs([...map], pairs), "the entries differ from the model's");
  assert.equal(map.size, pairs.length);
  checkInvariants(map);
}

/** Checks every read of a map or draft. */
export function checkReads(map, pairs) {
  const visited = [];
  map.forEach((value, key) => visited.push([key, value]));
  assert(model.samePairs(visited, pairs), "forEach");
  assert(model.samePairs([...map.entries({ reverse: true })], pairs.toReversed()), "reverse");
  assert.equal(map.isEmpty, pairs.length === 0);
  pairs.forEach(([key, value], i) => {
    assert(map.has(key) && Object.is(map.get(key), value), "get");
    assert.equal(map.indexOf(key), i);
    assert(
      model.samePairs([map.at(i), map.at(i - pairs.length), [map.keyAt(i), value]], [pairs[i], pairs[i], pairs[i]]),
      "at",
    );
  });
  assert.deepEqual([map.first(), map.last(), map.at(pairs.length)], [map.at(0), map.at(-1), undefined]);
  for (const key of [...Array.from({ length: 60 }, (_, n) => keyNumber(n)), pairs[0]?.[0], pairs.at(-1)?.[0]]) {
    assert.equal(map.has(key), model.has(pairs, key));
    assert(model.sameKey(map.keyBefore(key), model.keyBefore(pairs, key)), "keyBefore");
    assert(model.sameKey(map.keyAfter(key), model.keyAfter(pairs, key)), "keyAfter");
  }
}
