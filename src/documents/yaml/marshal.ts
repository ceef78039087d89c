import { describe } from "../../base/describe.js";
import { currentOf } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";
import { walk } from "../../base/trail.js";
import type { Value } from "../../nested/values/value.js";
import type { TextInput } from "../text/input.js";
import { sourceIn } from "../text/options.js";
import { Failure } from "../unmarshal/failure.js";
import { errorOf, type Site } from "../unmarshal/read/site.js";
import { readTyped, reviseDocument, type TypedReading } from "../unmarshal/revise/revise.js";
import { type Schema, specOf } from "../unmarshal/schema.js";
import { marshal } from "../unmarshal/write/marshal.js";
import { encodeYAML, type EncodeYAMLOptions } from "./encode.js";
import { parse } from "./rewrite/rewrite.js";
import { NO_LIMITS } from "./rewrite/writable.js";
import { decodeWithSite, siteOf } from "./unmarshal.js";

// A schema sees spellings that the encoder need not keep when it writes a scalar in another place: `3.10` under
// `t.string`, and `yes` under `t.boolean`. A repair writes those out, which may in turn write out an alias.
const MOST_REPAIRS = 2;

/**
 * The reverse of `unmarshalYAML`. With a `source`, it changes only what differs from that text, which keeps its
 * comments, its key order, its aliases for fields and the keys that the schema ignores. It reads its result back, and
 * throws unless that gives the value. Near linear in the value and the source.
 */
export function marshalYAML<T>(value: NoInfer<T>, schema: Schema<T>, options?: EncodeYAMLOptions): string {
  value = currentOf(value);
  const spec = specOf(schema);
  const source = sourceIn(options);
  // The limits guard against the source, and not against what the caller asks to write.
  const rereading = { ...NO_LIMITS, duplicateKeys: options?.duplicateKeys };

  function edit(source: TextInput): string {
    const { node, site } = decodeSource(source, options!);
    const reading = readTyped(spec, node, site);
    // An empty file is a fair start, even for a schema with required keys.
    if (reading.root.old instanceof Failure && node !== null) throw errorOf(reading.root.old, site);
    return encodeYAML(orThrow(reviseDocument(value, reading, "edit")), options);
  }

  return walk(() => {
    let text = source === undefined ? encodeYAML(marshal(value, schema), options) : edit(source);
    for (let repairs = 0; ; repairs++) {
      const { node, site } = decodeWithSite(text, rereading);
      const reading = readTyped(spec, node, site);
      if (reading.comparer.isSame(value, reading.root.old)) return text;
      if (source === undefined || repairs === MOST_REPAIRS) throw misreading(value, reading);
      const repaired = orThrow(reviseDocument(value, reading, "repair"));
      text = encodeYAML(repaired, { ...rereading, indent: options?.indent, source: text });
    }
  });
}

/** As `decodeWithSite`, but through the encoder's own reading of a source, which the encoder then finds done. */
function decodeSource(source: TextInput, options: EncodeYAMLOptions): { node: Value; site: Site } {
  try {
    const { documents, filled, limits } = parse(source, options);
    const document = documents[filled[0]];
    if (filled.length === 1) return { node: document.value, site: siteOf(document.tree, limits) };
  } catch (error) {
    if (!(error instanceof OrderedError)) throw error;
  }
  // The source is empty or faulty. Of several faults, the one to report is that which `unmarshalYAML` meets first.
  return decodeWithSite(source, options);
}

function orThrow(node: unknown): unknown {
  if (node instanceof Failure) throw node.toError();
  return node;
}

/** The error for a text that does not give the value. */
function misreading(value: unknown, { root: { old }, comparer }: TypedReading): OrderedError {
  const problem = "this value cannot be written so that the schema reads it back";
  if (old instanceof Failure) {
    const { fault, path } = old;
    return new OrderedError("INCOMPATIBLE_TYPES", `${problem}: ${fault.problem()}`, { path, cause: fault.cause });
  }
  const { path, given, read } = comparer.difference(value, old)!;
  const [wanted, found] = [given, read].map((side) => (side === undefined ? "nothing" : describe(side)));
  let detail = wanted === found ? "it would come back changed" : `${wanted} would come back as ${found}`;
  if (read === undefined) detail = `${wanted} would be lost`;
  return new OrderedError("INCOMPATIBLE_TYPES", `${problem}: ${detail}`, { path });
}
