import assert from "node:assert/strict";
import { isOrderedMap, OrderedMap, toPlain } from "persistent-ordered-map";
import { marshal, t, unmarshal, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { property } from "./support/check.js";
import { deepFrozen, schemaCase, structCase, tryToRead, withDocuments } from "./support/schemas.js";
import { spelled } from "./support/values.js";

/** Every array and plain object in a value. */
function containersOf(value) {
  if (typeof value !== "object" || value === null) return [];
  return isOrderedMap(value)
    ? [...value.values()].flatMap(containersOf)
    : [value, ...Object.values(value).flatMap(containersOf)];
}

property(
  "whatever unmarshal gives comes back through marshal",
  1500,
  withDocuments(schemaCase, 1),
  ([schema, source]) => {
    const value = unmarshal(source, schema);
    assert.deepEqual(spelled(unmarshal(marshal(value, schema), schema)), spelled(value));
  },
);

property("frozen arguments give the same results", 400, withDocuments(structCase, 2), ([schema, ...documents]) => {
  const outcomes = [(value) => value, deepFrozen].map((prepare) => {
    const [first, second] = documents.map((document) => prepare(toPlain(document)));
    const value = prepare(unmarshal(first, prepare(schema)));
    const target = {};
    const filled = tryToRead(() => [first, second].forEach((source) => unmarshalInto(source, target, schema)));
    return spelled([value, marshal(value, schema), filled.length, target, first, second]);
  });
  assert.deepEqual(outcomes[1], outcomes[0]);
});

// A frozen object would be copied anyway, so these arguments are left open to a wrong write.
property(
  "unmarshalInto changes no source, default or old version, and the target shares nothing with them",
  600,
  withDocuments(structCase, 3),
  ([schema, ...documents]) => {
    const sources = documents.map(toPlain);
    const old = OrderedMap.fromObject(unmarshal(toPlain(documents[0]), schema));
    const snapshot = () => spelled([sources, old, tryToRead(() => unmarshal({}, schema))]);
    const before = snapshot();
    for (const given of [schema, undefined]) {
      const [target, holder] = [{}, new Map([["old", old]])];
      for (const source of sources) {
        tryToRead(() => unmarshalInto(source, target, given));
        tryToRead(() => unmarshalInto({ old: source }, holder, given && t.map(given)));
      }
      for (const container of containersOf(target)) Reflect.set(container, 0, "spoiled");
    }
    assert.deepEqual(snapshot(), before);
  },
);
