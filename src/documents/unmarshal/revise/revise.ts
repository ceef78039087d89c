// Revises a decoded document so that it reads as a new typed value, and changes as little of it as possible.
//
// Reading loses much: ignored keys, the order of keys, which alias was used, and whether a default was written out.
// So the value is not written anew. The walk goes down the value and the document together, and keeps every node that
// already reads as its part of the value. Here a "node" is a part of the decoded document, and a "value" is typed.

import { kindOf } from "../../../base/kinds.js";
import { PairMap } from "../../../base/memo.js";
import { untagged } from "../../../nested/values/tags.js";
import { Failure } from "../failure.js";
import { isAnyMapping } from "../mapping.js";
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

/** A document, and what a schema makes of it. */
export interface TypedReading {
  readonly spec: Spec;
  /** The top of the document. Its `old` is the typed value, or a `Failure`. */
  readonly root: NodePlace;
  readonly pass: Pass;
  /** Compares the user's values with those that `pass` has read. */
  readonly comparer: TypedComparer;
}

/** Reads a document, and keeps what a revision needs to know. */
export function readTyped(spec: Spec, node: unknown, site: Site): TypedReading {
  const comparer = new TypedComparer();
  const pass = new Pass({ notes: comparer.notes, structs: new Map() });
  const old = readerOf(spec)(node, site, pass);
  return { spec, root: { node, site, old }, pass, comparer };
}

/**
 * An `"edit"` follows items that have moved, and counts on each scalar's spelling being kept. A `"repair"` is for a
 * document that was edited already and still reads wrongly. It moves nothing, and writes what differs in a form that
 * needs no particular spelling.
 */
type Purpose = "edit" | "repair";

/** The document that reads as the value, or a `Failure`. */
export function reviseDocument(value: unknown, reading: TypedReading, purpose: Purpose): unknown {
  return new Reviser(value, reading, purpose).revise(value, reading.spec, reading.root);
}

class Reviser implements Revision {
  readonly comparer: TypedComparer;
  readonly pass: Pass;
  readonly writer: Writer;
  readonly placesOf: Revision["placesOf"];
  readonly #isRepair: boolean;
  readonly #unwritten = new SharedSite(UNWRITTEN);
  // Only notes which values a `t.lazy` is inside, to find a cycle.
  readonly #open = new Pass();
  // Each alternative that is tried revises the same members again.
  readonly #chosen = new PairMap<Map<unknown, unknown>>();

  constructor(value: unknown, { comparer, pass, root }: TypedReading, purpose: Purpose) {
    this.comparer = comparer;
    this.pass = pass;
    this.writer = new Writer(value, "sparse");
    this.#isRepair = purpose === "repair";
    this.placesOf = this.#isRepair ? placesByPosition : new Matcher(this, root.old, value).placesOf;
  }

  revise(value: unknown, spec: Spec, { node, site, old }: NodePlace): unknown {
    if (node !== undefined) {
      if (old === undefined) old = readerOf(spec)(node, site, this.pass);
      if (this.comparer.isSame(value, old)) return node;
    }
    return this.#changed(value, spec, { node, site, old: old instanceof Failure ? undefined : old });
  }

  /** As `revise`, for a place that is new or is known to read as something else. */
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
        // A plain `yes` becomes `no`, and not `false`.
        if (typeof value !== "boolean" || this.#isRepair || !place.site?.origin?.isPlain()) break;
        return wordLike(place.node, value) ?? value;
      case "list":
        if (Array.isArray(value)) return this.#list(value, spec.inner, place);
        break;
      case "map":
      case "record":
        if (!isAnyMapping(value) || (kind === "record") !== (spec.kind === "record")) break;
        return reviseMapping(this, value, spec.inner, place);
      case "struct":
        if (kind === "record" || kind === "instance") return reviseStruct(this, value as object, spec, place);
    }
    // Nothing of the node is kept. The writer also says what is wrong with a value of another type.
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
    const wasLoneScalar = !isNil(node) && isScalar(node);
    let places: NodePlace[] = [];
    if (wasLoneScalar) places = [{ node, site, old: olds?.[0] }];
    else if (Array.isArray(node)) places = node.map((item, i) => placeIn(place, i, item, olds?.[i]));

    const items = [];
    for (const [i, itemPlace] of this.placesOf(values, spec, places, false).entries()) {
      const item = this.revise(values[i], spec, itemPlace);
      if (item instanceof Failure) return item.under(i);
      items.push(item);
    }
    // A lone null would read as an empty list.
    const staysLoneScalar = wasLoneScalar && items.length === 1 && items[0] !== null && isScalar(items[0]);
    return staysLoneScalar ? items[0] : items;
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
    // A revised struct that the `t.oneOf` takes for another alternative.
    let misread: unknown;

    for (const [tried, leaf] of leaves.entries()) {
      const hasEarlierType = failures.length < tried;
      if (leaf.kind === "any" && hasEarlierType) break;
      const start = leaf === held ? place : { node: nodeForVariant(node, held, leaf), site };
      const revised = this.revise(value, leaf, start);
      if (revised instanceof Failure) {
        failures.push(revised);
        continue;
      }
      if (this.#readsAs(value, spec, leaf, revised)) return revised;
      if (leaf.kind !== "struct") continue;
      // Its fields tell a struct from the other alternatives, so it may need those that have their defaults too.
      const full = reviseStruct(this, value as object, leaf, start, "full");
      if (this.#readsAs(value, spec, leaf, full)) return full;
      // In a repair, the alternative that read the node is the wrong one already.
      if (leaf === held || this.#isRepair) misread ??= revised;
    }

    // Writing the struct anew would drop its ignored keys. The check of the whole result reports it instead.
    if (misread && choiceOf(spec, node, site, this.pass).fit & LOOSE) return misread;
    const written = this.writer.write(value, spec);
    const everyLeafFailed = leaves.length > 0 && failures.length === leaves.length;
    return written instanceof Failure && everyLeafFailed ? closestFailure(leaves, failures, value) : written;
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

const placesByPosition: Revision["placesOf"] = (values, _spec, places) => values.map((_, i) => places[i] ?? NEW_PLACE);

const isScalar = (node: unknown): boolean => kindOf(untagged(node)) === "primitive";
