// Which entry of one text is which entry of another. Between the base and a side, the answer is that of `merge3`.

import { Comparer } from "../rewrite/comparer.js";

import { matchItems } from "../../nested/match/match.js";
import { type IdentityOptions, identityOptionsIn } from "../../nested/merge/ids.js";
import type { Side } from "../../nested/merge/side.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import type { Value } from "../../nested/values/value.js";
import { sharerWith } from "./share.js";
import { entryAt, isMasked, membersIn, type MergeContext, unmaskedPath, type Version } from "./version.js";

/** The two edited copies. */
export const SIDES = ["mine", "theirs"] as const;
/** One of them. */
export type SideName = (typeof SIDES)[number];
/** The other one. */
export const OTHER = { mine: "theirs", theirs: "mine" } as const;
/** The three texts. */
export const NAMES = ["base", ...SIDES] as const;
/** Something of each text. */
export type Three<T> = Record<(typeof NAMES)[number], T>;
/** One entry, in each text that has it. */
export type Entry = Partial<Three<TreeEntry | undefined>>;

/** Makes something for each text. */
export function three<T>(make: (name: (typeof NAMES)[number]) => T): Three<T> {
  return { base: make("base"), mine: make("mine"), theirs: make("theirs") };
}

/** The entries of three texts. */
export class Entries {
  readonly versions: Three<Version>;
  readonly sides: Record<SideName, Side>;
  readonly root: Entry;
  readonly context: MergeContext;
  /** The options for `merge3`, but for `resolve`. */
  readonly options: IdentityOptions;
  readonly #comparer = new Comparer();

  constructor(versions: Three<Version>, context: MergeContext, options: IdentityOptions | undefined) {
    const { mask, decoded } = (this.context = context);
    const { idOf, identify } = identityOptionsIn(options);
    // An alias has no id of its own.
    const onDecoded = (callback: typeof idOf): typeof idOf =>
      callback &&
      ((value, path) =>
        isMasked(value, mask) ? undefined : callback(decoded.get(value) ?? value, unmaskedPath(path, mask)));
    this.options = { idOf: onDecoded(idOf), identify: onDecoded(identify) };
    const shared = sharerWith(versions.base.root.value as Value);
    const [mine, theirs] = SIDES.map((side) => versions[side].comparedWith(versions.base, shared, this.options));
    this.versions = versions;
    this.sides = { mine, theirs };
    this.root = this.ofBase(versions.base.root);
  }

  /** Whether two entries are there, and have the same value. */
  haveOneValue(a: TreeEntry | undefined, b: TreeEntry | undefined): boolean {
    return a !== undefined && b !== undefined && this.#comparer.same(a.value as Value, b.value as Value);
  }

  /** An entry of the base, with its counterparts. */
  ofBase(base: TreeEntry): Entry {
    return { base, mine: this.sides.mine.counterpartOf(base), theirs: this.sides.theirs.counterpartOf(base) };
  }

  /** An entry of one side, with its counterparts. */
  ofSide(side: SideName, own: TreeEntry): Entry {
    const base = this.sides[side].counterpartOf(own);
    return base ? this.ofBase(base) : { [side]: own };
  }

  /** The path of an entry, as a conflict of `merge3` has it. */
  pathOf({ base, mine, theirs }: Entry): unknown[] {
    const own = base ?? mine ?? theirs;
    if (base || !own?.parent) return unmaskedPath(own?.path ?? [], this.context.mask);
    return [
      ...this.pathOf(this.ofSide(mine ? "mine" : "theirs", own.parent)),
      ...unmaskedPath([own.key], this.context.mask),
    ];
  }

  /** Where each member of a merged container comes from. `isKept` tells the entries that a delete did not take. */
  ofMembers(merged: TreeEntry, container: Entry, isKept: (entry: Entry) => boolean): Entry[] {
    const members = membersIn(merged);
    const [mine, theirs] = SIDES.map((side) => {
      const own = container[side];
      if (!own || own.kind !== merged.kind) return [];
      if (own.kind !== "array")
        return members.map(({ key }) => entryAt(own, [key])).map((found) => found && this.ofSide(side, found));
      const entries = membersIn(own).map((item) => this.ofSide(side, item));
      const left = entries.filter((entry) => !entry.base || entry[OTHER[side]] || isKept(entry));
      const latest = left.map(
        (entry) => (this.haveOneValue(entry.base, entry[side]) && entry[OTHER[side]]) || entry[side]!,
      );
      return matchItems(
        latest.map(({ value }) => value),
        merged.content as unknown[],
      ).map((match) => left[match] as Entry | undefined);
    });
    return members.map((member, i) => {
      const [my, their] = [mine[i], theirs[i]];
      if (!my || !their) return my ?? their ?? {};
      if (my.base === their.base) return { ...their, ...my };
      // Two entries came to one place, or one of them is only a look-alike.
      const gives = (entry: Entry): boolean => SIDES.some((side) => this.haveOneValue(entry[side], member));
      return gives(their) && !gives(my) ? their : my;
    });
  }
}
