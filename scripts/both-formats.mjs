// `import` and `require` load two copies of the package, which must accept each other's maps.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as imported from "persistent-ordered-map";
import { view } from "persistent-ordered-map/views";
import { encodeYAML } from "persistent-ordered-map/yaml";

const require = createRequire(import.meta.url);
const required = require("persistent-ordered-map");
assert.notEqual(imported.OrderedMap, required.OrderedMap);

const pairs = Array.from({ length: 100 }, (_, i) => [`key${i}`, i]);
for (const [one, other] of [
  [imported, required],
  [required, imported],
]) {
  const [mine, theirs] = [one.OrderedMap.from(pairs), other.OrderedMap.from(pairs)];
  assert(one.isOrderedMap(theirs) && one.equal(mine, theirs));
  assert.equal(mine.hashCode(), theirs.hashCode());
  assert.equal(one.diff(mine, theirs.move("key0", -1)).length, 1);
  assert.throws(() => theirs.at(0.5), one.OrderedError);
}
assert.equal(encodeYAML(require("persistent-ordered-map/yaml").decodeYAML("b: !x 1\na: 2")), "b: !x 1\na: 2\n");
assert(require("persistent-ordered-map/testing").snapshotSerializer.test(imported.OrderedMap.empty()));

const lastFirst = require("persistent-ordered-map/views").view().reverse();
const byParity = view().groupBy((value) => value % 2, lastFirst);
assert.equal(byParity(required.OrderedMap.from(pairs)).get(0).keyAt(0), "key98");

console.log("import and require accept each other");
