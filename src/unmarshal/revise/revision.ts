// What the parts of `revise.ts` share.

import type { Site } from "../read/site.js";
import type { Comparer } from "../write/same.js";
import type { Run } from "../read/run.js";
import type { Spec } from "../schema.js";
import type { Writer } from "../write/write.js";

/** One place in the document that is being revised. */
export interface Place {
  /** The decoded value there, or `undefined` if the place is new. */
  readonly node: unknown;
  readonly site?: Site | undefined;
  /** What the schema made of the node, if that is known already. */
  readonly old?: unknown;
}

/** The place of something that the document does not have yet. */
export const NEW_PLACE: Place = { node: undefined };

/** One pass over a document. */
export interface Revision {
  readonly run: Run;
  readonly comparer: Comparer;
  /** Writes values without the fields that have their defaults. */
  readonly writer: Writer;
  /** The node that a place must hold to give the value, or a `Failure`. */
  revise(value: unknown, spec: Spec, place: Place): unknown;
  /** The old place of each value, among the places of a list's items or a mapping's members. */
  placesOf(values: readonly unknown[], spec: Spec, places: readonly Place[], mustBeSimilar: boolean): Place[];
}

/** The place of a container's member. */
export function placeIn({ site }: Place, key: unknown, node: unknown, old: unknown): Place {
  return { node, site: site?.member(key, node), old };
}
