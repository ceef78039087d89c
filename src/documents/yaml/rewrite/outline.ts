// The outline of a YAML stream. A tree says where each scalar is, but not where its dash, colon, anchor or tag
// is. The text is known to be valid, so a cursor that moves along with the nodes finds those.

import { OrderedError } from "../../../base/errors.js";
import { walk } from "../../../base/trail.js";
import { untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import { bracketLayoutOf } from "../../rewrite/layout/bracket-layout.js";
import { type Lines, matchAt } from "../../rewrite/lines.js";
import type { Anchor, Member, Part, Span } from "../../rewrite/outline.js";
import { shapeOf, sizeOf, type ValueMapping } from "../../rewrite/values.js";
import type { Limits } from "../limits.js";
import { Constructor } from "../read/construct.js";
import { loadAll } from "../read/load.js";
import { Measure } from "../read/measure.js";
import { hasMerge, isMergeKey, scalarKey } from "../read/read-scalar.js";
import {
  NO_NODE,
  Form,
  isEmpty,
  type NodeId,
  type NodeTable,
  NOWHERE,
  SCALAR_STYLES,
  type ScalarStyle,
  type Tree,
} from "../tree.js";

/** A part of a YAML source. */
export interface YAMLPart extends Part {
  /** The offset after the colon, dash or `---` that introduces it. Without one, it is where its text begins. */
  readonly head: number;
  /** Set for the value of a key that has no colon, as in `{ a, b }`. */
  readonly lacksColon: boolean;
  /** Its anchor and its tag, in the order of the text. */
  readonly properties: readonly Span[];
  /** Its tag as it is written. */
  readonly tag: string | undefined;
  readonly style: ScalarStyle | undefined;
}

/** A document of a stream. Its span is whole lines, and reaches to the next document. */
export interface YAMLDocument extends Member {
  /** The offset of its `---`, if it has one. */
  readonly marker: number | undefined;
  readonly hasDirectives: boolean;
  /** Whether it ends with `...`. */
  readonly isClosed: boolean;
}

/** A decoded document, with what its outline is made from. */
export interface Decoded {
  readonly tree: Tree;
  readonly isEmpty: boolean;
  readonly value: Value;
  readonly values: Constructor;
}

type Writable<T> = { -readonly [Name in keyof T]: T[Name] };

const NONE: readonly never[] = [];
const TAG = /!<[^>]*>|![^ \t\n,[\]{}]*/y;
const SPACES = /[ \t]*/y;
const DOCUMENT_START = /---(?=[ \t\n])/y;
const DOCUMENT_END = /\.\.\.(?=[ \t\n])/y;

/** Decodes every document of a text, as `decodeAllYAML` does. */
export function decodeDocuments(text: string, limits: Limits): Decoded[] {
  const measure = new Measure(limits);
  return Array.from(loadAll(text, limits), (tree) =>
    walk(() => {
      measure.check(tree);
      const values = new Constructor(tree.nodes, limits);
      return { tree, isEmpty: isEmpty(tree), values, value: values.valueOf(tree.root) };
    }),
  );
}

/** The outline of a stream: a sequence whose members are its documents. */
export function outlineOf(lines: Lines, documents: readonly Decoded[]): Part {
  return new Outliner(lines).stream(documents);
}

class Outliner {
  readonly #lines: Lines;
  readonly #text: string;
  readonly #anchored = new Map<NodeId, Part>();
  #nodes!: NodeTable;
  #values!: Constructor;
  #cursor = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
    this.#text = lines.text;
  }

  stream(documents: readonly Decoded[]): Part {
    const members: YAMLDocument[] = [];
    const value = documents.map((document) => document.value);
    const end = this.#text.length;
    const stream: Writable<Part> = {
      kind: "sequence",
      layout: "stream",
      start: 0,
      end,
      value,
      owner: undefined,
      members,
    };
    for (const document of documents) members.push(this.#documentOf(document, stream, members.length));
    stream.hasLinks = members.some(({ part }) => part.hasLinks);
    return stream;
  }

  #documentOf(document: Decoded, stream: Part, index: number): YAMLDocument {
    this.#nodes = document.tree.nodes;
    this.#values = document.values;
    this.#anchored.clear();
    const member = this.#member(stream, index, this.#cursor) as Writable<YAMLDocument>;
    let next = this.#next();
    let firstDirective: number | undefined;
    while (this.#text[next] === "%" || this.#standsAt(DOCUMENT_END, next)) {
      if (this.#text[next] === "%") firstDirective ??= next;
      this.#cursor = this.#lines.endOf(next);
      next = this.#next();
    }
    // A file that was appended to another may bring its byte-order mark.
    if (this.#text[next] === "\ufeff" && matchAt(DOCUMENT_START, this.#text, next + 1)) next++;
    member.hasDirectives = firstDirective !== undefined;
    member.marker = this.#standsAt(DOCUMENT_START, next) ? next : undefined;
    // What stands above the first `---` is about the file.
    if (index === 0) member.start = firstDirective ?? member.marker ?? 0;
    this.#cursor = member.marker === undefined ? next : next + "---".length;
    member.part = this.#part(document.tree.root, document.value, member);

    next = this.#next();
    member.isClosed = this.#standsAt(DOCUMENT_END, next);
    member.end = this.#cursor = member.isClosed ? this.#lines.endOf(next) + 1 : this.#lines.startOf(next);
    return member;
  }

  #standsAt(marker: RegExp, offset: number): boolean {
    return matchAt(marker, this.#text, offset) !== "" && /^$|[\n\ufeff]/.test(this.#text.charAt(offset - 1));
  }

  /** The offset of the next character that is neither white space nor in a comment. */
  #next(): number {
    const text = this.#text;
    for (let offset = this.#cursor; ; offset++) {
      const character = text[offset];
      if (character === "#") offset = text.indexOf("\n", offset);
      else if (character !== " " && character !== "\n" && character !== "\t") return offset;
    }
  }

  #member(parent: Part, index: number, start: number): Writable<Member> {
    return { parent, index, start, end: start, key: undefined, keyPart: undefined, isMerge: false, part: parent };
  }

  #part(node: NodeId, value: Value, owner: Member): YAMLPart {
    const head = this.#cursor;
    const part: Writable<YAMLPart> = {
      kind: "scalar",
      start: head,
      end: head,
      value,
      owner,
      layout: undefined,
      members: NONE,
      isRigid: false,
      hasLinks: false,
      anchor: undefined,
      target: undefined,
      head,
      lacksColon: node === NO_NODE,
      properties: NONE,
      tag: undefined,
      style: undefined,
    };
    if (node === NO_NODE) return part;
    const nodes = this.#nodes;
    const { anchor, tag } = nodes.detailsOf(node);
    if (anchor || tag) this.#readProperties(node, part);

    const form = nodes.formOf(node);
    const start = nodes.startOf(node);
    const end = nodes.endOf(node);
    if (form === Form.Alias) {
      part.kind = "alias";
      part.target = this.#anchored.get(nodes.targetOf(node));
      part.hasLinks = true;
      [part.start, this.#cursor] = [start, end];
    } else if (nodes.isScalar(node)) {
      part.style = SCALAR_STYLES[form as number];
      part.start = start < end ? start : this.#cursor;
      // A block scalar's node includes its last line end.
      if (start < end) this.#cursor = this.#text[end - 1] === "\n" ? end - 1 : end;
    } else {
      this.#readCollection(node, part);
    }
    part.end = this.#cursor;
    return part;
  }

  #readProperties(node: NodeId, part: Writable<YAMLPart>): void {
    const details = this.#nodes.detailsOf(node);
    const properties: Span[] = (part.properties = []);
    for (let count = Number(!!details.anchor) + Number(!!details.tag); count > 0; count--) {
      const start = this.#next();
      const tag = matchAt(TAG, this.#text, start);
      const end = (this.#cursor = start + (tag || `&${details.anchor}`).length);
      properties.push({ start, end });
      if (tag) part.tag = tag;
      else part.anchor = this.#anchor(details.anchor!, start, end);
    }
    part.hasLinks = part.anchor !== undefined;
    if (part.anchor) this.#anchored.set(node, part);
  }

  /** An anchor goes with the space after it, or at the end of a line with the space before it. */
  #anchor(name: string, start: number, end: number): Anchor {
    const after = end + matchAt(SPACES, this.#text, end).length;
    const isLast = "#\n".includes(this.#text[after]);
    return isLast
      ? { name, start: this.#text[start - 1] === " " ? start - 1 : start, end }
      : { name, start, end: after };
  }

  #readCollection(node: NodeId, part: Writable<YAMLPart>): void {
    const nodes = this.#nodes;
    const kind = (part.kind = nodes.isMapping(node) ? "mapping" : "sequence");
    const isFlow = nodes.endOf(node) !== NOWHERE;
    part.start = this.#next();
    // The pair in `[a: 1]` is a mapping with no braces.
    part.isRigid = isFlow && kind === "mapping" && this.#text[part.start] !== "{";
    const hasBrackets = isFlow && !part.isRigid;
    if (hasBrackets) this.#cursor = part.start + 1;

    const size = nodes.lengthOf(node) / (kind === "mapping" ? 2 : 1);
    const known = this.#knownMembers(node, size, part.value);
    const members = new Array<Member>(size);
    for (let index = 0; index < size; index++) {
      let start = this.#next();
      if (hasBrackets && index > 0) {
        this.#cursor = start + ",".length;
        start = this.#next();
      }
      const member = (members[index] = this.#member(part, index, (this.#cursor = start)));
      if (kind === "mapping") {
        const keyNode = nodes.itemAt(node, 2 * index);
        const valueNode = nodes.itemAt(node, 2 * index + 1);
        this.#readEntry(keyNode, valueNode, member, known?.keys[index], known?.values[index]);
      } else {
        if (!isFlow) this.#cursor += "-".length;
        const item = nodes.itemAt(node, index);
        member.part = this.#part(item, known ? known.values[index] : this.#valueOf(item), member);
      }
      member.end = this.#cursor;
      part.hasLinks ||= member.part.hasLinks || member.keyPart?.hasLinks;
    }
    part.members = members;
    if (hasBrackets) this.#cursor = nodes.endOf(node);
    if (hasBrackets) part.layout = bracketLayoutOf(this.#lines, part);
    else part.layout = isFlow ? "row" : "block";
  }

  /** The keys and values of a collection's members, unless merges or repeated keys hide some. */
  #knownMembers(node: NodeId, size: number, value: Value): { keys: string[]; values: readonly Value[] } | undefined {
    const content = untagged(value);
    if (shapeOf(content) === "scalar" || sizeOf(content) !== size) return undefined;
    if (!this.#nodes.isMapping(node)) return { keys: [], values: content as readonly Value[] };
    if (hasMerge(this.#nodes, node)) return undefined;
    const known = { keys: [] as string[], values: [] as Value[] };
    (content as ValueMapping).forEach((member, key) => known.keys.push(key) && known.values.push(member));
    return known;
  }

  #readEntry(
    keyNode: NodeId,
    valueNode: NodeId,
    member: Writable<Member>,
    key: string | undefined,
    value: Value | undefined,
  ): void {
    const nodes = this.#nodes;
    const isExplicit = this.#text[member.start] === "?" && member.start < nodes.startOf(keyNode);
    if (isExplicit) this.#cursor += "?".length;
    member.isMerge = key === undefined && isMergeKey(nodes, keyNode);
    const isOrdinary = key !== undefined && nodes.isScalar(keyNode) && !nodes.detailsOf(keyNode).anchor;
    const keyValue = isOrdinary ? key : this.#valueOf(keyNode);
    member.keyPart = this.#part(keyNode, keyValue, member);
    if (!member.isMerge) member.key = key ?? this.#keyText(nodes.targetOf(keyNode), keyValue);
    if (valueNode !== NO_NODE) this.#cursor = this.#next() + ":".length;
    member.part = this.#part(valueNode, value === undefined ? this.#valueOf(valueNode) : value, member);
  }

  #keyText(node: NodeId, value: Value): string {
    return typeof value !== "object" ? scalarKey(this.#nodes, node, value) : "";
  }

  /** A value that a merge overrides is never decoded, and so may be faulty. */
  #valueOf(node: NodeId): Value {
    try {
      return this.#values.valueOf(node);
    } catch (error) {
      if (error instanceof OrderedError) return null;
      throw error;
    }
  }
}
