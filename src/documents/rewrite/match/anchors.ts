// An alias means whatever the last anchor of its name means. The planner works in the order of the new text, and notes
// each anchor as it is written. So one question covers anchors that are changed, moved, renamed away or deleted: does
// this alias, here, still give the value that is wanted?
//
// An alias that comes before any anchor of its name is written out, and the anchor is handed over to it. Only the rest of
// the plan shows whether that was of use. If it was not, the plan is made again without it.

import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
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
  readonly #comparer: Comparer;
  readonly #unyielding: ReadonlySet<Part>;
  readonly #bindings = new Map<string, Binding>();
  readonly #written = new Set<Part>();
  readonly #handovers = new Map<Binding, "unused" | "used" | "in the way">();

  /** The anchors of the `unyielding` parts are not handed over. */
  constructor(areFollowed: boolean, comparer: Comparer, unyielding: ReadonlySet<Part>) {
    this.areFollowed = areFollowed;
    this.#comparer = comparer;
    this.#unyielding = unyielding;
  }

  /** The parts whose anchors were handed over in vain: no alias used them, or the part needed its anchor itself. */
  get handedOverInVain(): Part[] {
    return [...this.#handovers].flatMap(([{ part }, state]) => (state === "used" ? [] : [part]));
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

  /** What an alias will mean, if it can stand for `value` here. */
  use(alias: Part, value: Value): Value | undefined {
    const { same } = this.#comparer;
    const binding = this.bindingOf(alias);
    if (!binding) return undefined;
    // The caller left this use alone, so it may take whatever its own anchor has become.
    const follows = this.areFollowed && binding.part === alias.target && same(alias.value, value);
    const canStand = follows || same(binding.wanted, value) || same(binding.meaning, value);
    if (!canStand) return undefined;
    if (this.#handovers.get(binding) === "unused") this.#handovers.set(binding, "used");
    return binding.meaning;
  }

  /** Whether an alias that is to stand for `value` can take its anchor. */
  canHandOver(alias: Part, value: Value): boolean {
    const { target } = alias;
    if (!target || this.bindingOf(alias) || this.#unyielding.has(target)) return false;
    const isOnKey = target.owner!.part !== target;
    return !isOnKey && this.#comparer.same(alias.value, value);
  }

  /** Notes that an alias is written out, with the anchor of its target. */
  handOver(alias: Part, wanted: Value): Binding {
    const binding = this.define(alias.target!, wanted);
    this.#handovers.set(binding, "unused");
    return binding;
  }

  /** What a part will mean as an alias, if its anchor was handed over and gives `value`. */
  useHandedOver(part: Part, value: Value): Value | undefined {
    const binding = part.anchor && this.#bindings.get(part.anchor.name);
    if (binding?.part !== part || !this.#handovers.has(binding)) return undefined;
    const isSame = this.#comparer.same(binding.wanted, value);
    // A part that has changed cannot be an alias, and needs its anchor back.
    if (this.#handovers.get(binding) !== "in the way") this.#handovers.set(binding, isSame ? "used" : "in the way");
    return isSame ? binding.meaning : undefined;
  }

  /** Forgets every name, as the end of a document does. */
  endDocument(): void {
    this.#bindings.clear();
  }
}
