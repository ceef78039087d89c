import fc from "fast-check";
import assert from "node:assert/strict";
import { fromPlain, insertIn, toPlain } from "persistent-ordered-map";
import { property } from "./support/check.js";

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.nat(9),
    fc.array(tie("tree"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("a", "b"), tie("tree"), { noNullPrototype: true }),
  ),
}));

const copyOf = (value) => JSON.parse(JSON.stringify(value));

/** Each array in some plain data, with its path. */
function arraysIn(value, path = []) {
  if (typeof value !== "object") return [];
  const inner = Object.entries(value).flatMap(([key, member]) => arraysIn(member, [...path, key]));
  return Array.isArray(value) ? [[path, value], ...inner] : inner;
}

property(
  "insertIn is a splice on a deep copy",
  500,
  fc.array(tree, { maxLength: 3 }),
  fc.nat(),
  fc.integer({ min: -6, max: 5 }),
  fc.boolean(),
  (plain, choice, index, isOrdered) => {
    const root = isOrdered ? fromPlain(plain) : copyOf(plain);
    const expected = copyOf(plain);
    const arrays = arraysIn(expected);
    const [path, array] = arrays[choice % arrays.length];
    const insert = () => insertIn(root, [...path, index], "new");
    if (index > array.length || index < -array.length - 1) return assert.throws(insert, { code: "INVALID_INDEX" });

    array.splice(index < 0 ? array.length + 1 + index : index, 0, "new");
    assert.equal(array.at(index), "new");
    assert.deepEqual(toPlain(insert()), expected);
    assert.deepEqual(toPlain(root), copyOf(plain));
  },
);
