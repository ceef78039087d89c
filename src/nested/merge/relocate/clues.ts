// The facts that `evidence.ts` asks about. Each reads a bounded part of the entries and of what stands around them.

import { membersOf } from "../../../base/members.js";
import { PairMap } from "../../../base/memo.js";
import { mix } from "../../../base/mix.js";
import { similarity } from "../../match/match.js";
import { Sketches } from "../../match/sketch.js";
import { rebuilt } from "../../values/rebuild.js";
import { untagged } from "../../values/tags.js";
import type { Side } from "../side.js";
import { containerKindOf, fieldOf, TreeEntry } from "../tree-entry.js";

// How many members of a container stand for all of them.
const SAMPLE = 16;
// A constant is used all over, and this is asked about every entry that is dragged, so a glance has to do.
const GLANCE = 4;
const MOST_MEMBERS_READ = 64;
const MOST_COMPARISONS = 8;

/** What the gone and the new entries of one side show about each other. */
export class Clues {
  readonly side: Side;
  readonly #sketches: Sketches;
  readonly #labels = new Map<TreeEntry, unknown>();
  readonly #valuesByOutline = new Map<number, unknown[]>();
  readonly #scalars = new Map<unknown, unknown[]>();
  readonly #ids = new Map<TreeEntry, number[]>();
  readonly #scores = new PairMap<number>();

  constructor(side: Side) {
    this.side = side;
    this.#sketches = new Sketches([], [], side.equal);
  }

  /** A number that only equal keys or ids share. */
  labelOfName(name: unknown): number {
    return this.#sketches.label(name);
  }

  /** Something that only entries with equal values share, and that is no name's label. */
  labelOfValue(entry: TreeEntry): unknown {
    if (!this.#labels.has(entry)) this.#labels.set(entry, this.#firstEqualValue(entry));
    return this.#labels.get(entry);
  }

  /** Whether their values are equal. */
  areEqual(a: TreeEntry, b: TreeEntry): boolean {
    return this.labelOfValue(a) === this.labelOfValue(b);
  }

  /** How much two entries have in common apart from an id, from 0 to 1. */
  similarity(a: TreeEntry, b: TreeEntry): number {
    if (a.root !== this.side.base) return this.similarity(b, a);
    if (this.areEqual(a, b)) return 1;
    // Rounded, so that the order of a sum cannot tip it over a threshold.
    const score = (): number => Math.round(similarity(this.#withoutId(a, b), this.#withoutId(b, a)) * 1e6) / 1e6;
    return this.#scores.ensure(a, b, score);
  }

  /** Whether they have one key. An array item's id counts as its key. */
  haveOneKey(a: TreeEntry, b: TreeEntry): boolean {
    if (!a.hasKey && !b.hasKey) return false;
    const [first, second] = [a, b].map((entry) => (entry.hasKey ? entry.key : this.side.idOf(entry)));
    return this.labelOfName(first) === this.labelOfName(second);
  }

  /** The outermost scalars in an entry. */
  scalarsOf(entry: TreeEntry): unknown[] {
    const { kind, content } = entry;
    if (!kind) return [content];
    if (!this.#scalars.has(content)) this.#scalars.set(content, outermostScalars(entry));
    return this.#scalars.get(content)!;
  }

  /** Whether two equal entries hold a string that no neighbour of either holds. */
  haveRareString(gone: TreeEntry, added: TreeEntry): boolean {
    const around = [gone, added].flatMap((entry) => neighboursOf(entry, SAMPLE)).map((each) => this.scalarsOf(each));
    const isRare = (scalar: unknown): boolean => !around.some((scalars) => scalars.includes(scalar));
    return this.scalarsOf(gone).some((scalar) => typeof scalar === "string" && scalar !== "" && isRare(scalar));
  }

  /** Whether a neighbour is the very same object, as with a default value or a YAML alias. */
  isConstant(entry: TreeEntry): boolean {
    return neighboursOf(entry, GLANCE).some(({ content }) => content === entry.content);
  }

  /** A node's list of nodes, such as `children`, comes and goes with its members. They relocate, and it does not. */
  areChildrenOfTwoNodes(gone: TreeEntry, added: TreeEntry): boolean {
    const hasId = (node: TreeEntry): boolean => this.side.idOf(node) !== undefined;
    const holdsChildren = (entry: TreeEntry): boolean => hasId(entry.parent!) && hasId(entry.member(0));
    return [gone, added].some(holdsChildren) && this.side.containerFor(gone.parent!) !== added.parent;
  }

  /** Whether an entry lies in a container that only its version has, and that has scalar fields, as a record does. */
  isInLoneRecord(entry: TreeEntry): boolean {
    for (let outer = entry.parent!; !this.side.containerFor(outer); outer = outer.parent!) {
      if (sampleOf(outer).some(({ kind, hasKey }) => hasKey && !kind)) return true;
      if (this.side.counterpartOf(outer)) break;
    }
    return false;
  }

  /** Whether their parents show that one key is used in several containers. */
  keysRepeat(gone: TreeEntry, added: TreeEntry): boolean {
    return this.#parentsToCompare(gone, added).some((parents) => {
      const [smaller, larger] = parents.sort((a, b) => a.size - b.size);
      return sampleOf(smaller).some(({ hasKey, key }) => hasKey && larger.memberUnder(key));
    });
  }

  /** Whether their parents show that one id is used in several containers. */
  idsRepeat(gone: TreeEntry, added: TreeEntry): boolean {
    return this.#parentsToCompare(gone, added).some(([a, b]) => {
      const others = this.#idsIn(b);
      return this.#idsIn(a).some((id) => others.includes(id));
    });
  }

  /** The old parent and the new one, in each version that has both. If none has, the old one and its neighbours. */
  #parentsToCompare({ parent: from }: TreeEntry, { parent: to }: TreeEntry): [TreeEntry, TreeEntry][] {
    const [fromNow, toBefore] = [this.side.containerFor(from!), this.side.containerFor(to!)];
    if (fromNow === to) return [];
    const pairs: [TreeEntry, TreeEntry][] = [];
    if (toBefore) pairs.push([from!, toBefore]);
    if (fromNow) pairs.push([fromNow, to!]);
    return pairs.length > 0 ? pairs : neighboursOf(from!, GLANCE).map((neighbour) => [from!, neighbour]);
  }

  #idsIn(container: TreeEntry): number[] {
    let labels = this.#ids.get(container);
    if (!labels) {
      const ids = sampleOf(container).map((member) => this.side.idOf(member));
      labels = ids.filter((id) => id !== undefined).map((id) => this.labelOfName(id));
      this.#ids.set(container, labels);
    }
    return labels;
  }

  /** An entry's value without the fields in which both entries hold its id. */
  #withoutId(entry: TreeEntry, other: TreeEntry): unknown {
    const { content, kind } = entry;
    const id = this.side.idOf(entry);
    if (id === undefined || !kind) return content;
    const isId = (value: unknown): boolean => !containerKindOf(value) && this.side.equal(value, id);
    const members = membersOf(content, kind).filter(([key, value]) => !isId(value) || !isId(fieldOf(other.value, key)));
    return rebuilt(content, kind, members);
  }

  /** Values are first told apart by their outermost members, so that the parts inside a moved entry are not read. */
  #firstEqualValue(entry: TreeEntry): unknown {
    const { kind, size, value } = entry;
    let outline = size;
    // The order of a plain object means nothing, so all of it is read.
    for (let index = 0; index < (kind === "record" ? size : Math.min(size, SAMPLE)); index++) {
      const [key, member] = entry.at(index);
      const code = containerKindOf(member) ? -1 : this.#sketches.label(member);
      outline = (outline + mix(mix(1, this.#sketches.label(key)), code)) | 0;
    }
    const known = this.#valuesByOutline.get(outline) ?? [];
    const first = known.find((other) => this.side.equal(other, value));
    if (first) return first;
    // So many values look alike from outside that they have to be read. A negative number is no name's label.
    if (known.length === MOST_COMPARISONS) return ~this.#sketches.label(value);
    this.#valuesByOutline.set(outline, [...known, value]);
    return value;
  }
}

/** Up to `count` members in a row, from an index or as near to it as they fit. */
function sampleOf(container: TreeEntry, count = SAMPLE, from = 0): TreeEntry[] {
  const end = Math.min(Math.max(from, 0) + count, container.size);
  const members: TreeEntry[] = [];
  for (let index = Math.max(end - count, 0); index < end; index++) members.push(container.member(index));
  return members;
}

/** The entries nearest to one in its parent, and those under its key in the containers nearest to its parent. */
function neighboursOf(entry: TreeEntry, count: number): TreeEntry[] {
  const around = ({ parent, index }: TreeEntry): TreeEntry[] =>
    parent ? sampleOf(parent, count + 1, index - count / 2).filter((other) => other.index !== index) : [];
  const cousins = entry.parent ? around(entry.parent).map((other) => other.memberUnder(entry.key)) : [];
  return [...around(entry), ...cousins.filter((cousin) => cousin !== undefined)];
}

function outermostScalars(entry: TreeEntry): unknown[] {
  const containers = [entry];
  const scalars: unknown[] = [];
  for (const container of containers) {
    const count = Math.min(container.size, MOST_MEMBERS_READ - containers.length - scalars.length);
    for (let index = 0; index < count; index++) {
      const [, member] = container.at(index);
      if (containerKindOf(member)) containers.push(new TreeEntry(member));
      else scalars.push(untagged(member));
    }
  }
  return scalars;
}
