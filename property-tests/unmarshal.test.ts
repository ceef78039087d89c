import fc from "fast-check";
import assert from "node:assert/strict";
import { OrderedMap } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { marshal, t, unmarshal, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { encodeYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import { property } from "./support/check.js";
import { spelled, text, values } from "./support/values.js";

// A case is a schema, an arbitrary of its values, and the shape they are written as. Alternatives of different
// shapes can be told apart, and a value of the shape "any" cannot be told from an absent one.
const leaf = fc.constantFrom(
  { schema: t.string, values: text, shape: "text" },
  { schema: t.literal("on", "1"), values: fc.constantFrom("on", "1"), shape: "text" },
  { schema: t.number, values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0), shape: "number" },
  { schema: t.int, values: fc.maxSafeInteger(), shape: "number" },
  { schema: t.bigint, values: fc.bigInt(), shape: "number" },
  { schema: t.boolean, values: fc.boolean(), shape: "boolean" },
  { schema: t.strings, values: fc.array(text, { maxLength: 3 }), shape: "sequence" },
  { schema: t.slice, values: fc.array(values({}), { maxLength: 2 }), shape: "sequence" },
  { schema: t.any, values: values({}), shape: "any" },
);

const entries = (inner, key = text) => fc.array(fc.tuple(key, inner.values), { maxLength: 3 });

function struct(members, rest, strict) {
  const fields = members.map(([name, inner, style]) => {
    if (style === "optional" && inner.shape !== "any")
      return [name, t.optional(inner.schema), fc.option(inner.values, { nil: undefined })];
    const options = {
      renamed: { key: `${name}-key`, aliases: [`${name}-alias`] },
      omitEmpty: { omitEmpty: inner.hasOneEmpty },
    }[style];
    return [name, t.field(inner.schema, options), inner.values];
  });
  if (rest)
    fields.push([
      "rest",
      t.inline(t.map(rest.schema)),
      entries(
        rest,
        text.map((key) => `x${key}`),
      ).map(OrderedMap.from),
    ]);
  return {
    schema: t.struct(Object.fromEntries(fields), { strict }),
    values: fc
      .tuple(...fields.map((field) => field[2]))
      .map((list) =>
        Object.fromEntries(list.map((value, i) => [fields[i][0], value]).filter(([, value]) => value !== undefined)),
      ),
    shape: "mapping",
  };
}

const { schemaCase, structCase } = fc.letrec((tie) => ({
  structCase: fc
    .tuple(
      fc.uniqueArray(
        fc.tuple(
          fc.constantFrom("a", "b", "constructor", "__proto__"),
          tie("schemaCase"),
          fc.constantFrom("plain", "optional", "renamed", "omitEmpty"),
        ),
        { selector: ([name]) => name, maxLength: 3 },
      ),
      fc.option(tie("schemaCase")),
      fc.boolean(),
    )
    .map((args) => struct(...args)),
  schemaCase: fc.oneof(
    { maxDepth: 3 },
    leaf.map((inner) => ({
      ...inner,
      hasOneEmpty: inner.schema === t.string || inner.schema === t.int || inner.shape === "sequence",
    })),
    tie("schemaCase").map((inner) => ({
      schema: t.list(inner.schema),
      values: fc.array(inner.values, { maxLength: 3 }),
      shape: "sequence",
      hasOneEmpty: true,
    })),
    tie("schemaCase").map((inner) => ({
      schema: t.map(inner.schema),
      values: entries(inner).map(OrderedMap.from),
      shape: "mapping",
      hasOneEmpty: true,
    })),
    tie("schemaCase").map((inner) => ({
      schema: t.record(inner.schema),
      values: entries(inner).map(Object.fromEntries),
      shape: "mapping",
    })),
    tie("schemaCase").map((inner) => ({ ...inner, schema: t.lazy(() => inner.schema) })),
    tie("structCase"),
    fc
      .uniqueArray(
        tie("schemaCase").filter(({ shape }) => shape !== "any"),
        { selector: ({ shape }) => shape, minLength: 1, maxLength: 3 },
      )
      .map((list) => ({
        schema: t.oneOf(...list.map((inner) => inner.schema)),
        values: fc.oneof(...list.map((inner) => inner.values)),
        shape: "any",
      })),
  ),
}));

const withValue = (cases) => cases.chain(({ schema, values }) => fc.tuple(fc.constant(schema), values));

property(
  "unmarshal after marshal is the identity, also through JSON and YAML",
  1500,
  withValue(schemaCase),
  ([schema, value]) => {
    const written = marshal(value, schema);
    assert.deepEqual(spelled(unmarshal(written, schema)), spelled(value));
    assert.deepEqual(spelled(unmarshal(decodeJSON(encodeJSON(written)), schema)), spelled(value));
    assert.deepEqual(spelled(unmarshalYAML(encodeYAML(written), schema)), spelled(value));
  },
);

property(
  "what unmarshalInto puts in an empty object is what unmarshal gives",
  300,
  withValue(structCase),
  ([schema, value]) => {
    const target = {};
    const written = marshal(value, schema);
    unmarshalInto(written, target, schema);
    for (const [name, member] of Object.entries(target)) assert.deepEqual(spelled(member), spelled(value[name]));
    assert.deepEqual(spelled(marshal(target, schema)), spelled(written));
  },
);
