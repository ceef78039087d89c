import assert from "node:assert/strict";
import { isOrderedMap } from "persistent-ordered-map";
import { t } from "persistent-ordered-map/unmarshal";
import { decodeYAML, marshalYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import fc from "fast-check";
import { property } from "./support/check.js";
import { deepFrozen, schemaCase, tryToRead } from "./support/schemas.js";
import { typedEdits } from "./support/typed-edits.js";

/** A value in a form that `deepEqual` compares with the order of maps, and without that of plain objects. */
function comparable(value) {
  if (isOrderedMap(value)) return ["map", ...[...value].map(comparable)];
  if (Array.isArray(value)) return value.map(comparable);
  return typeof value === "object" && value ? Object.fromEntries(Object.entries(value).map(comparable)) : value;
}

property("marshalYAML's result reads as the value", 400, typedEdits(schemaCase), ({ schema, source, old, value }) => {
  const options = Object.freeze({ source });
  assert.equal(marshalYAML(deepFrozen(old), schema, options), source);
  for (const text of tryToRead(() => marshalYAML(deepFrozen(value), schema, options)))
    assert.deepEqual(comparable(unmarshalYAML(text, schema)), comparable(value));
});

// The law allows a refusal, which a few schemas with colliding aliases need. Refusing must not become the way to obey it.
test("marshalYAML refuses none of a fixed sample of edits", () => {
  for (const { schema, source, value } of fc.sample(typedEdits(schemaCase), { numRuns: 300, seed: 1 }))
    expect(() => marshalYAML(value, schema, { source })).not.toThrow();
});

const Items = t.list(t.struct({ name: t.string, command: t.string, size: t.int }));
const survivors = fc.shuffledSubarray([0, 1, 2, 3, 4, 5]);

property("ignored keys stay with their item", 200, survivors, fc.subarray([0, 1, 2, 3, 4, 5]), (order, resized) => {
  const source = [0, 1, 2, 3, 4, 5].map((i) => `- name: n${i}\n  id: ${i}\n  command: c${i}\n`).join("");
  const items = unmarshalYAML(source, Items);
  const value = order.map((i) => ({ ...items[i], size: resized.includes(i) ? 7 : 0 }));
  const ids = decodeYAML(marshalYAML(value, Items, { source })).map((item) => item.get("id"));
  assert.deepEqual(ids, order);
});
