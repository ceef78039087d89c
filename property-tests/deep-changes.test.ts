import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import assert from "node:assert/strict";
import {
  applyPatch,
  dehydrate,
  diffDeep,
  invertPatch,
  isOrderedMap,
  mergeDeep,
  OrderedError,
  OrderedMap,
  rehydrate,
  reuse,
  toJSONPatch,
  toPlain,
} from "persistent-ordered-map";
import { isDeepStrictEqual } from "node:util";
import { property } from "./support/check.js";
import { canonical, copied, edited, editLists, entriesOf, frozen, nestedData } from "./support/nested.js";

/** Two values that share their unchanged parts, or are near each other and share nothing, or are unrelated. */
function pairs(options) {
  const { container, value } = nestedData(options);
  const related = fc.tuple(container, editLists(value, options)).map(([a, edits]) => [a, edited(a, edits)]);
  const near = related.map(([a, b]) => [a, copied(b)]);
  return fc.oneof(related, near, fc.tuple(value, value)).map((pair) => pair.map(frozen));
}

const idOptions = fc.constantFrom(undefined, { idOf: (item) => (isOrderedMap(item) ? item.get("id") : item?.id) });
const assertSame = (a, b) => assert.deepEqual(canonical(a), canonical(b));
const isSame = (a, b) => isDeepStrictEqual(canonical(a), canonical(b));
const stored = (value) => rehydrate(JSON.parse(JSON.stringify(dehydrate(value))));

property(
  "a deep patch applies and inverts, and is empty only for equal values",
  1500,
  pairs(),
  idOptions,
  ([a, b], options) => {
    const patch = frozen(diffDeep(a, b, options));
    assert.equal(patch.length === 0, isSame(a, b));
    assertSame(applyPatch(a, patch), b);
    assertSame(applyPatch(copied(b), invertPatch(patch)), a);
    assert.deepEqual(invertPatch(invertPatch(patch)), patch);
  },
);

property("a deep patch survives dehydrate", 400, pairs(), ([a, b]) => {
  const patch = stored(diffDeep(a, b));
  assertSame(applyPatch(stored(a), patch), stored(b));
  assertSame(applyPatch(stored(b), invertPatch(patch)), stored(a));
});

property(
  "a patch for other data applies reversibly or throws PATCH_CONFLICT",
  600,
  pairs(),
  editLists(fc.nat(2)),
  ([a, b], edits) => {
    const other = frozen(entriesOf(a) ? edited(a, edits) : []);
    const patch = diffDeep(a, b);
    let result;
    try {
      result = applyPatch(other, patch);
    } catch (error) {
      return assert(error instanceof OrderedError && error.code === "PATCH_CONFLICT" && error.path);
    }
    assertSame(applyPatch(result, invertPatch(patch)), other);
  },
);

// The library refuses the keys of prototypes.
const jsonKeys = ["a", "b", "id", "0", "-", "a/b~", "~1", ""];

property(
  "a JSON Patch library gets the same result",
  800,
  pairs({ isJSON: true, keys: jsonKeys }),
  idOptions,
  ([a, b], options) => {
    const asJSON = (value) => JSON.parse(JSON.stringify(value));
    const operations = asJSON(toJSONPatch(diffDeep(a, b, options)));
    const { newDocument } = jsonPatch.applyPatch(asJSON(toPlain(a)), operations, true);
    assert.deepEqual(newDocument, asJSON(toPlain(b)));
  },
);

property("reuse gives the next value, with every unchanged member of a mapping shared", 800, pairs(), ([a, b]) => {
  function checkShared(old, made) {
    if (isSame(old, made)) return assert(Object.is(old, made));
    const [oldEntries, entries] = [entriesOf(old), entriesOf(made)];
    if (!oldEntries || !entries || Array.isArray(old) || Array.isArray(made)) return;
    if (isOrderedMap(old) !== isOrderedMap(made)) return;
    const members = new Map(oldEntries);
    for (const [key, member] of entries) if (members.has(key)) checkShared(members.get(key), member);
  }
  const result = reuse(a, b);
  assertSame(result, b);
  checkShared(a, result);
});

function layered(earlier, later) {
  const isMapping = (value) => entriesOf(value) && !Array.isArray(value);
  if (!isMapping(later)) return later;
  const members = new Map(isMapping(earlier) ? entriesOf(earlier) : []);
  for (const [key, member] of entriesOf(later))
    if (member !== undefined) members.set(key, layered(members.get(key), member));
  return isOrderedMap(isMapping(earlier) ? earlier : later) ? OrderedMap.from(members) : Object.fromEntries(members);
}

const layer = nestedData({ isJSON: true }).value.map((value) =>
  frozen(copied(value, (leaf) => (leaf === 0 ? undefined : leaf))),
);

property("mergeDeep agrees with a naive layering", 600, layer, fc.array(layer, { maxLength: 3 }), (base, layers) => {
  const expected = layers.filter((each) => each !== null && each !== undefined).reduce(layered, base);
  assertSame(mergeDeep(base, ...layers), expected);
});
