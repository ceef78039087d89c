import fc from "fast-check";
import { isOrderedMap, OrderedMap } from "persistent-ordered-map";
import { marshal, t, unmarshal } from "persistent-ordered-map/unmarshal";

// A case is a schema with an arbitrary of documents that it mostly accepts. All cases draw on the same few keys and
// scalars, so that keys, aliases, defaults and alternatives often collide.
const KEYS = ["a", "b", "c", "name", "7"];
const key = fc.constantFrom(...KEYS);
const scalar = fc.constantFrom("", "x", "y z", "yes", "1.10", 0, 1, 2.5, true, false);
const mappingOf = (member) => fc.array(fc.tuple(key, member), { maxLength: 3 }).map(OrderedMap.from);
const anything = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), mappingOf(scalar));
const orNull = (documents) => fc.option(documents, { freq: 8 });

/** What a schema reads from a document, as a list of one, or an empty list if it refuses. */
export function tryToRead(read) {
  try {
    return [read()];
  } catch (error) {
    if (error.name !== "OrderedError") throw error;
    return [];
  }
}

/** Freezes a value and all that it holds. */
export function deepFrozen(value) {
  if (typeof value !== "object" || value === null) return value;
  for (const member of isOrderedMap(value) ? value.values() : Object.values(value)) deepFrozen(member);
  return Object.freeze(value);
}

const leafCase = fc.constantFrom(
  { schema: t.string, documents: scalar },
  { schema: t.int, documents: fc.nat(2) },
  { schema: t.number, documents: fc.constantFrom(0, 1, 2.5) },
  { schema: t.bigint, documents: fc.nat(2) },
  { schema: t.boolean, documents: fc.boolean() },
  { schema: t.literal("x", 0, null), documents: fc.constantFrom("x", 0, null) },
  { schema: t.strings, documents: fc.oneof(scalar, fc.array(scalar, { maxLength: 3 })) },
  { schema: t.slice, documents: fc.array(anything, { maxLength: 2 }) },
  { schema: t.any, documents: anything },
);

const fieldCase = (inner) =>
  inner.chain(({ schema, documents }) =>
    fc
      .record(
        {
          key,
          aliases: fc.array(key, { maxLength: 2 }),
          default: documents.map((document) => tryToRead(() => unmarshal(document, schema))[0]),
          required: fc.nat(3).map((n) => n === 3),
          omitEmpty: fc.boolean(),
        },
        { requiredKeys: [] },
      )
      .map((options) => ({ schema, documents, options })),
  );

function structOf(named, inline, strict) {
  const fields = named.map(([name, { schema, options }]) => [name, t.field(schema, options)]);
  if (inline) fields.splice(1, 0, ["rest", t.inline(inline.schema)]);
  const [schema] = tryToRead(() => t.struct(Object.fromEntries(fields), { strict }));
  const entries = named.map(([name, { documents, options }]) =>
    fc.option(fc.tuple(fc.constantFrom(options.key ?? name, ...(options.aliases ?? [])), orNull(documents)), {
      freq: 4,
    }),
  );
  const others = inline?.documents ?? (strict ? fc.constant([]) : mappingOf(scalar));
  const documents = fc
    .tuple(others, fc.tuple(...entries))
    .map(([others, entries]) => OrderedMap.from([...others, ...entries.filter(Boolean)]));
  return { schema, documents };
}

function oneOfCase(cases) {
  const schemas = cases.map(({ schema }) => schema);
  const accepts = (schema, document) => tryToRead(() => unmarshal(document, schema)).length > 0;
  // If only a detail that reading drops, such as an ignored key, rules out an earlier alternative, nothing can restore it.
  const isAmbiguous = (document) =>
    schemas.some((schema, i) =>
      tryToRead(() => marshal(unmarshal(document, schema), schema)).some((written) =>
        schemas.slice(0, i).some((earlier) => accepts(earlier, written) && !accepts(earlier, document)),
      ),
    );
  return {
    schema: t.oneOf(...schemas),
    documents: fc.oneof(...cases.map(({ documents }) => documents)).map((one) => (isAmbiguous(one) ? null : one)),
  };
}

/** Schemas of every kind and with every field option, each with an arbitrary of documents. */
export const { schemaCase, structCase } = fc.letrec((tie) => {
  const wrapped = (wrap, documentsOf) =>
    tie("schemaCase").map(({ schema, documents }) => ({ schema: wrap(schema), documents: documentsOf(documents) }));
  const mappingCase = fc.oneof(wrapped(t.map, mappingOf), wrapped(t.record, mappingOf));
  const structs = (inline) =>
    fc
      .tuple(
        fc.uniqueArray(fc.tuple(key, fieldCase(tie("schemaCase"))), {
          selector: ([name]) => name,
          minLength: 1,
          maxLength: 3,
        }),
        inline,
        fc.nat(3).map((n) => n === 3),
      )
      .map((args) => structOf(...args))
      .filter(({ schema }) => schema);
  const anyCase = fc.constant({ schema: t.any, documents: mappingOf(anything) });
  return {
    structCase: structs(fc.option(fc.oneof(mappingCase, anyCase, structs(fc.constant(null))), { freq: 2 })),
    schemaCase: fc.oneof(
      { maxDepth: 3 },
      leafCase,
      tie("structCase"),
      tie("structCase"),
      mappingCase,
      wrapped(t.list, (documents) => fc.array(orNull(documents), { maxLength: 3 })),
      wrapped(t.optional, orNull),
      wrapped((schema) => t.lazy(() => schema), orNull),
      fc.array(tie("schemaCase"), { minLength: 2, maxLength: 3 }).map(oneOfCase),
    ),
  };
});

/** A schema, and `count` documents that it accepts. */
export const withDocuments = (cases, count) =>
  cases
    .chain(({ schema, documents }) => fc.tuple(fc.constant(schema), ...Array(count).fill(documents)))
    .filter(([schema, ...documents]) => documents.every((one) => tryToRead(() => unmarshal(one, schema)).length > 0));
