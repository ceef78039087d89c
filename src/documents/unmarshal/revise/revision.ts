// What the parts of `revise.ts` share.

import type { Pass } from "../read/pass.js";
import type { Site } from "../read/site.js";
import type { Spec } from "../schema.js";
import type { TypedComparer } from "../write/same.js";
import type { Writer } from "../write/write.js";

/** One place in the document that is being revised. */
export interface NodePlace {
  /** The decoded value there, or `undefined` if the place is new. */
  readonly node: unknown;
  readonly site?: Site | undefined;
  /** What the schema made of the node, if that is known already. */
  readonly old?: unknown;
}

/** The place of something that the document does not have yet. */
export const NEW_PLACE: NodePlace = { node: undefined };

/** One pass over a document. */
export interface Revision {
  readonly pass: Pass;
  readonly comparer: TypedComparer;
  /** Writes values without the fields that have their defaults. */
  readonly writer: Writer;
  /** The node that a place must hold to give the value, or a `Failure`. */
  revise(value: unknown, spec: Spec, place: NodePlace): unknown;
  /**
   * The old place of each value, among the places of a list's items or a mapping's members. Without `mustBeSimilar`,
   * a value also gets the place of any item that it replaces.
   */
  placesOf(values: readonly unknown[], spec: Spec, places: readonly NodePlace[], mustBeSimilar: boolean): NodePlace[];
}

/** The place of a container's member. */
export function placeIn({ site }: NodePlace, key: unknown, node: unknown, old: unknown): NodePlace {
  return { node, site: site?.member(key, node), old };
}
