// An alias means whatever the last anchor of its name means. The planner works in the order of the new text, and notes
// each anchor as it is written. So one question covers anchors that are changed, moved, renamed away or deleted: does
// this alias, here, still give the value that is wanted?

import type { Value } from "../../values/value.js";
import type { Part } from "../outline.js";

/** An anchor in the new text. */
export interface Binding {
  readonly part: Part;
  /** The value that the caller gave for it. */
  readonly wanted: Value;
  /** The value that its text will have. It differs only by the exceptions that `planner.ts` lists. */
  meaning: Value;
}

/** The anchors that the new text has so far. */
export class Anchors {
  /** Whether uses that the caller left alone follow a changed anchor. */
  readonly areFollowed: boolean;
  readonly #bindings = new Map<string, Binding>();
  readonly #written = new Set<Part>();

  constructor(areFollowed: boolean) {
    this.areFollowed = areFollowed;
  }

  /** Notes that the anchor of a part is written, with a value. */
  define(part: Part, wanted: Value): Binding {
    const binding = { part, wanted, meaning: wanted };
    this.#bindings.set(part.anchor!.name, binding);
    this.#written.add(part);
    return binding;
  }

  /** Whether the anchor of a part is written already. */
  has(part: Part): boolean {
    return this.#written.has(part);
  }

  /** What an alias would name if it were written now. */
  bindingOf(alias: Part): Binding | undefined {
    return this.#bindings.get(alias.target!.anchor!.name);
  }

  /** Forgets every name, as the end of a document does. */
  endDocument(): void {
    this.#bindings.clear();
  }
}
