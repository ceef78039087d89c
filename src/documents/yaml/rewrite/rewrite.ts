// Hands a YAML source to the planner in `rewrite/`. One document is rewritten as the stream that holds it.

import { equal } from "../../../map/equal.js";
import type { Value } from "../../../nested/values/value.js";
import { annotate, type PathStart } from "../../rewrite/annotate.js";
import type { Format } from "../../rewrite/format.js";
import { type AnnotationOptions, annotationsIn, readOtherSources } from "../../rewrite/options.js";
import type { Part } from "../../rewrite/outline.js";
import { rewrite } from "../../rewrite/rewrite.js";
import { SourceText } from "../../rewrite/source-text.js";
import { writtenValue } from "../../rewrite/written-value.js";
import type { TextInput } from "../../text/input.js";
import { withDefaults } from "../../text/options.js";
import { type DecodeYAMLOptions, DEFAULT_MAX_EXPANDED_NODES, type Limits, limitsOf } from "../limits.js";
import { loadOne } from "../read/load.js";
import { checkSharing } from "../write/fold-yaml.js";
import { type Decoded, decodeDocuments, outlineOf } from "./outline.js";
import { YAML_COMMENTS, YAMLSyntax } from "./syntax.js";
import { NO_LIMITS, WRITABLE_AS_YAML } from "./writable.js";

interface RewriteOptions extends DecodeYAMLOptions, AnnotationOptions {
  readonly followAnchors?: boolean | undefined;
}

/** A source that has been read. */
interface Parsed {
  readonly source: SourceText;
  readonly limits: Limits;
  readonly documents: readonly Decoded[];
  readonly root: Part;
  /** The indexes of the documents that have something in them. */
  readonly filled: readonly number[];
}

// Enough for the whole of any file that is written by hand.
const EXAMPLE_RANGE = 262_144;

// The last source that was read with each options object. A caller who passes the same object again, as `marshalYAML`
// does, has that source parsed only once. It stays in memory until the object goes or comes with another source.
const parsedByOptions = new WeakMap<object, Parsed>();

/** The source, edited so that its one document means `data`. Empty documents around that one stay. */
export function rewriteDocument(data: unknown, input: TextInput, options: RewriteOptions, indent: number): string {
  const value = writtenValue(data, WRITABLE_AS_YAML);
  const parsed = parse(input, options);
  checkOneDocument(parsed);
  const { root, filled } = parsed;
  const values: Value[] = root.members.map(() => null);
  // A source with no document means null as it is.
  if (values.length > 0 || value !== null) values[filled[0] ?? 0] = value;
  return rewriteParsed(parsed, values, options, indent);
}

/** The source, edited so that its documents mean `data`. */
export function rewriteStream(
  data: readonly unknown[],
  input: TextInput,
  options: RewriteOptions,
  indent: number,
): string {
  const values = data.map((document) => writtenValue(document, WRITABLE_AS_YAML));
  return rewriteParsed(parse(input, options), values, options, indent);
}

/** Throws the decoder's error if a source has a second document. */
export function checkOneDocument({ source, limits, filled }: Parsed): void {
  if (filled.length > 1) loadOne(source.saved, limits);
}

/** Reads a source, unless it is the last that was read with this options object. */
export function parse(input: TextInput, options: RewriteOptions): Parsed {
  const limits = limitsOf(options);
  const source = new SourceText(input, limits.maxLength);
  const known = parsedByOptions.get(options);
  const isSameText = known?.source.saved === source.saved && known.source.mark === source.mark;
  // The caller may have changed the options since.
  if (isSameText && equal(known.limits, limits)) return known;

  const parsed = readSource(source, limits);
  parsedByOptions.set(options, parsed);
  return parsed;
}

/** Reads a source. */
export function readSource(source: SourceText, limits: Limits): Parsed {
  const documents = decodeDocuments(source.saved, limits);
  const filled = documents.flatMap(({ isEmpty }, i) => (isEmpty ? [] : [i]));
  return { source, limits, documents, root: outlineOf(source.lines, documents), filled };
}

function rewriteParsed(
  { source, limits, root }: Parsed,
  values: readonly Value[],
  options: RewriteOptions,
  indent: number,
): string {
  const { followAnchors } = withDefaults<Pick<RewriteOptions, "followAnchors">>(options, { followAnchors: false });
  for (const value of values) checkSharing(value, Math.max(limits.maxExpandedNodes, DEFAULT_MAX_EXPANDED_NODES));
  const others = readOtherSources(options, (input) => readSource(new SourceText(input, limits.maxLength), limits));
  return rewrite({ source, root }, values, formatOf(limits, indent), { others, followAnchors });
}

/** YAML that the encoder wrote, with the annotations among its options. */
export function annotateYAML(
  text: string,
  options: RewriteOptions | undefined,
  indent: number,
  start: PathStart,
): string {
  const annotations = annotationsIn(options);
  return annotations.length === 0 ? text : annotate(text, annotations, formatOf(limitsOf(options), indent), start);
}

/** Where the paths of a text with one document start. Empty documents may stand around it. */
export const inDocument: PathStart = ({ members }) =>
  (members.find(({ part }) => part.start < part.end || part.value !== null) ?? members.at(0))?.part;

/** Where paths that begin with a document's index start. */
export const inStream: PathStart = (root) => root;

/** YAML as a format. `indent` serves where a source has no example of indentation. */
export function formatOf({ duplicateKeys }: Limits, indent: number): Format {
  const limits = { ...NO_LIMITS, duplicateKeys };
  return {
    comments: YAML_COMMENTS,
    exampleRange: EXAMPLE_RANGE,
    decode: (text) => decodeDocuments(text, limits).map(({ value }) => value),
    outline: (text) => readSource(new SourceText(text, Infinity), limits),
    syntax: ({ source, root }, mustQuote) => new YAMLSyntax(source.lines, root, indent, mustQuote),
  };
}
