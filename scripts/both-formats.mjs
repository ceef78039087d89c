// `import` and `require` load two copies of the package, which must accept each other's maps.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as imported from "persistent-ordered-map";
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

console.log("import and require accept each other");
