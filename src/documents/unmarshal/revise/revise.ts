// Revises a decoded document so that it reads as a new typed value, and changes as little of it as possible.
//
// Reading loses much: ignored keys, the order of keys, which alias was used, and whether a default was written out.
// So the value is not written anew. The walk goes down the value and the document together, and keeps every node that
// already reads as its part of the value. Here a "node" is a part of the decoded document, and a "value" is typed.

import { kindOf } from "../../../base/kinds.js";
import { PairMap } from "../../../base/memo.js";
import { untagged } from "../../../nested/values/tags.js";
import { Failure } from "../failure.js";
import { isMapping } from "../mapping.js";
import { closestFailure } from "../read/closest.js";
import { LOOSE, Pass } from "../read/pass.js";
import { choiceOf, leafFor, readerOf } from "../read/read.js";
import { isNil } from "../read/scalars.js";
import { type Origin, SharedSite, type Site } from "../read/site.js";
import { wordLike } from "../read/words.js";
import type { OneOfSpec, Spec } from "../schema.js";
import { leavesOf } from "../write/alternatives.js";
import { TypedComparer } from "../write/same.js";
import { Writer } from "../write/write.js";
import { Matcher } from "./matcher.js";
import { reviseForeign } from "./revise-foreign.js";
import { reviseMapping } from "./revise-mapping.js";
import { nodeForVariant, reviseStruct } from "./revise-struct.js";
import { NEW_PLACE, type NodePlace, placeIn, type Revision } from "./revision.js";

// A revised node has no text yet. Any `yes` in it is taken to be plain, as it is where the reviser keeps or writes one.
const UNWRITTEN: Origin = {
  text: () => undefined,
  isPlain: () => true,
  member: () => UNWRITTEN,
  position: () => undefined,
};

/** Compares one document with one value, and revises it. */
export class Reviser implements Revision {
  readonly comparer = new TypedComparer();
  readonly pass = new Pass({ notes: this.comparer.notes, structs: new Map() });
  readonly writer: Writer;
  /** What the document reads as, or a `Failure`. */
  readonly old: unknown;
  readonly #value: unknown;
  readonly #spec: Spec;
  readonly #root: NodePlace;
  readonly #unwritten = new SharedSite(UNWRITTEN);
  // Only notes which values a `t.lazy` is inside, to find a cycle.
  readonly #open = new Pass();
  // Each alternative that is tried revises the same members again.
  readonly #chosen = new PairMap<Map<unknown, unknown>>();
  #matcher: Matcher | undefined;

  constructor(value: unknown, spec: Spec, node: unknown, site: Site) {
    this.writer = new Writer(value, "sparse");
    this.old = readerOf(spec)(node, site, this.pass);
    this.#value = value;
    this.#spec = spec;
    this.#root = { node, site, old: this.old };
  }

  /** The document with the value's edits, or a `Failure`. It counts on each scalar's spelling being kept. */
  edited(): unknown {
    this.#matcher = new Matcher(this, this.old, this.#value);
    return this.revise(this.#value, this.#spec, this.#root);
  }

  /**
   * As `edited`, for a document that was edited already and still reads wrongly. It moves nothing, and writes what
   * differs in a form that needs no particular spelling.
   */
  repaired(): unknown {
    return this.revise(this.#value, this.#spec, this.#root);
  }

  get #isRepair(): boolean {
    return !this.#matcher;
  }

  revise(value: unknown, spec: Spec, { node, site, old }: NodePlace): unknown {
    if (node !== undefined) {
      if (old === undefined) old = readerOf(spec)(node, site, this.pass);
      if (this.comparer.isSame(value, old)) return node;
    }
    return this.#changed(value, spec, { node, site, old: old instanceof Failure ? undefined : old });
  }

  placesOf(values: readonly unknown[], spec: Spec, places: readonly NodePlace[], mustBeSimilar: boolean): NodePlace[] {
    if (this.#matcher) return this.#matcher.placesOf(values, spec, places, mustBeSimilar);
    return values.map((_, i) => places[i] ?? NEW_PLACE);
  }

  #changed(value: unknown, spec: Spec, place: NodePlace): unknown {
    const kind = kindOf(value);
    switch (spec.kind) {
      case "optional":
        return value === undefined ? null : this.#changed(value, spec.inner, place);
      case "lazy":
        return this.#lazy(value, spec, spec.resolve(), place);
      case "oneOf":
        return this.#oneOf(value, spec, place);
      case "instance":
      case "standard":
        return this.#isRepair ? this.writer.write(value, spec) : reviseForeign(this, value, spec, place);
      case "boolean":
        if (typeof value !== "boolean" || this.#isRepair || !place.site?.origin?.isPlain()) break;
        return wordLike(place.node, value) ?? value;
      case "list":
        if (Array.isArray(value)) return this.#list(value, spec.inner, place);
        break;
      case "map":
      case "record":
        if (!isMapping(value) || (kind === "record") !== (spec.kind === "record")) break;
        return reviseMapping(this, value, spec.inner, place);
      case "struct":
        if (kind === "record" || kind === "instance") return reviseStruct(this, value as object, spec, place);
    }
    // The writer also says what is wrong with a value of another type.
    return this.writer.write(value, spec);
  }

  #lazy(value: unknown, spec: Spec, inner: Spec, place: NodePlace): unknown {
    const endless = this.#open.enter(spec, value);
    if (endless) return endless;
    const result = this.#changed(value, inner, place);
    this.#open.leave(spec, value);
    return result;
  }

  #list(values: readonly unknown[], spec: Spec, place: NodePlace): unknown {
    const { node, site } = place;
    const olds = place.old as unknown[] | undefined;
    const isSingle = !isNil(node) && isScalar(node);
    let places: NodePlace[] = isSingle ? [{ node, site, old: olds?.[0] }] : [];
    if (Array.isArray(node)) places = node.map((item, i) => placeIn(place, i, item, olds?.[i]));

    const items = [];
    for (const [i, itemPlace] of this.placesOf(values, spec, places, false).entries()) {
      const item = this.revise(values[i], spec, itemPlace);
      if (item instanceof Failure) return item.under(i);
      items.push(item);
    }
    return isSingle && items.length === 1 && items[0] !== null && isScalar(items[0]) ? items[0] : items;
  }

  #oneOf(value: unknown, spec: OneOfSpec, place: NodePlace): unknown {
    if (kindOf(value) === "primitive") return this.#choose(value, spec, place);
    const known = this.#chosen.ensure(place.site ?? place.node, spec, () => new Map());
    if (!known.has(value)) known.set(value, this.#choose(value, spec, place));
    return known.get(value);
  }

  /** Revises a node under the alternative that read it, or else under the first one that then reads it. */
  #choose(value: unknown, spec: OneOfSpec, place: NodePlace): unknown {
    const { node, site } = place;
    const held = isNil(node) ? undefined : leafFor(spec, node, site, this.pass);
    // `t.any` takes every value, so it is used only if the value has the type of no earlier alternative.
    const first = held && held.kind !== "any" ? [held] : [];
    const leaves = value === undefined ? [] : [...new Set([...first, ...leavesOf(spec)])];
    const failures: Failure[] = [];
    let misread: unknown;

    for (const [tried, leaf] of leaves.entries()) {
      if (leaf.kind === "any" && failures.length < tried) break;
      const start = leaf === held ? place : { node: nodeForVariant(node, held, leaf), site };
      const revised = this.revise(value, leaf, start);
      if (revised instanceof Failure) {
        failures.push(revised);
        continue;
      }
      if (this.#readsAs(value, spec, leaf, revised)) return revised;
      if (leaf.kind !== "struct") continue;
      // Its fields tell a struct from the other alternatives, so it may need those that have their defaults too.
      const full = reviseStruct(this, value as object, leaf, start, true);
      if (this.#readsAs(value, spec, leaf, full)) return full;
      // In a repair, the alternative that read the node is the wrong one already.
      if (leaf === held || this.#isRepair) misread ??= revised;
    }

    // Writing the struct anew would drop its ignored keys. The check of the whole result reports it instead.
    if (misread && choiceOf(spec, node, site, this.pass).fit & LOOSE) return misread;
    const written = this.writer.write(value, spec);
    return written instanceof Failure && failures.length === leaves.length && leaves.length > 0
      ? closestFailure(leaves, failures, value)
      : written;
  }

  /** Whether a `t.oneOf` gives the value for a node that was revised under one of its alternatives. */
  #readsAs(value: unknown, spec: OneOfSpec, leaf: Spec, node: unknown): boolean {
    if (node instanceof Failure) return false;
    const site = this.#unwritten.member(0, node);
    // The members were checked when they were revised, and with their spellings, which this reading lacks.
    if (CONTAINERS.includes(leaf.kind) && leafFor(spec, node, site, this.pass) === leaf) return true;
    return this.comparer.isSame(value, readerOf(spec)(node, site, this.pass));
  }
}

const CONTAINERS = ["list", "map", "record", "struct"];

const isScalar = (node: unknown): boolean => kindOf(untagged(node)) === "primitive";
