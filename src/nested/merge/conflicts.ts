// Lists the conflicts of one merge, and asks `resolve` about each of them once.

import { mismatch } from "../../base/describe.js";
import { PairMap } from "../../base/memo.js";
import { equal } from "../../map/equal.js";
import { TreeEntry } from "./tree-entry.js";

/**
 * A place where the two sides of a merge disagree. A side that has no such entry has no field. An array index in
 * `path` is the item's index in `base`, if it has one.
 */
export type Conflict = {
  readonly path: readonly unknown[];
  /** In a conflict about an entry with a new parent or a new key: where `mine` has that entry. */
  readonly minePath?: readonly unknown[];
  /** In such a conflict: where `theirs` has that entry. */
  readonly theirsPath?: readonly unknown[];
  /**
   * Set on a `delete` conflict if the deleted entry may only have moved. `minePath` or `theirsPath` leads to the new
   * entry that looks like it, and `resolve` can return `"same"` to follow it there.
   */
  readonly isGuess?: boolean;
} & (
  | {
      /** `value`: both sides set or added different values. `delete`: one side deleted what the other edited. */
      readonly kind: "value" | "delete";
      readonly base?: unknown;
      readonly mine?: unknown;
      readonly theirs?: unknown;
    }
  | {
      /** Both sides moved or added an entry, at different places. The three fields hold indexes. */
      readonly kind: "move";
      readonly base?: number;
      readonly mine: number;
      readonly theirs: number;
    }
);

/** The side that wins a conflict, or a value of one's own. `undefined` leaves it to the default. */
type Resolution = "mine" | "theirs" | { readonly value: unknown } | undefined;

/** One entry, in each version that has it. */
export interface Versions {
  readonly base?: TreeEntry | undefined;
  readonly mine?: TreeEntry | undefined;
  readonly theirs?: TreeEntry | undefined;
}

/** The conflicts of one merge. A merge may run more than once, so the answers are kept. */
export class Conflicts {
  readonly list: Conflict[] = [];
  /** The values that `resolve` gave as its own. */
  readonly given = new Set<TreeEntry>();
  readonly #resolve: ((conflict: Conflict) => unknown) | undefined;
  readonly #myOrderYields: boolean;
  readonly #isSameValue: (a: unknown, b: unknown) => boolean;
  readonly #winners = new PairMap<{ readonly winner: TreeEntry | undefined }>();
  readonly #places = new PairMap<boolean>();
  // The guesses that `resolve` left to the default. The delete that each one is about is not reported again.
  readonly #openGuesses = new PairMap<true>();

  constructor(
    resolve: ((conflict: Conflict) => unknown) | undefined,
    { myOrderYields = false, isIdentified = false } = {},
  ) {
    this.#resolve = resolve;
    this.#myOrderYields = myOrderYields;
    // With `identify`, a copy of a side's value is that side's entry, so the other side's edits still follow it.
    this.#isSameValue = isIdentified ? equal : Object.is;
  }

  /** The entry whose value wins, or nothing if a delete does. `about` is the relocated entry that this concerns. */
  decide(path: unknown[], versions: Versions, about: Versions | undefined): TreeEntry | undefined {
    const { mine, theirs } = versions;
    const ask = (): Resolution => {
      if (this.#openGuesses.get(mine, theirs)) return undefined;
      return this.#ask(mine && theirs ? "value" : "delete", path, versions, about);
    };
    return this.#winners.ensure(mine, theirs, () => ({ winner: this.#winnerFor(ask(), versions) })).winner;
  }

  /** Whether a gone entry is its look-alike. Any other answer decides the delete, if one side still has the entry. */
  decideGuess(versions: Versions, places: Versions): boolean {
    const { base, mine, theirs } = versions;
    const conflict = { ...conflictOf("delete", base!.path, versions, places), isGuess: true };
    const answer = this.#answerTo(conflict);
    if (answer === "same") return true;
    const choice = checked(answer, conflict);
    if (!mine && !theirs) return false;
    if (choice === undefined) this.#openGuesses.set(mine, theirs, true);
    else this.#winners.set(mine, theirs, { winner: this.#winnerFor(choice, versions) });
    return false;
  }

  /** Whether a guess or an earlier run has had a conflict between these two. */
  isDecided({ mine, theirs }: Versions): boolean {
    return this.#winners.get(mine, theirs) !== undefined;
  }

  /** Whether mine's place wins, among the members of one container. */
  decideOrder(path: unknown[], versions: Versions, about: Versions | undefined): boolean {
    const ask = (): boolean => this.#ask("move", path, versions, about) !== "theirs";
    return this.#places.ensure(versions.mine, versions.theirs, ask);
  }

  /** Whether mine's place wins for a relocated entry. */
  decidePlace(relocated: Versions): boolean {
    return this.#ask("move", (relocated.base ?? relocated.mine!).path, relocated, relocated) !== "theirs";
  }

  /** Whether an entry that one side relocated stays where the other side moved it, in its old parent. */
  decideToStay(relocated: Versions, isRelocatedByMe: boolean): boolean {
    return isRelocatedByMe ? !this.decidePlace(relocated) : !this.#myOrderYields && this.decidePlace(relocated);
  }

  #winnerFor(choice: Resolution, { mine, theirs }: Versions): TreeEntry | undefined {
    if (choice === undefined) return mine ?? theirs;
    if (typeof choice === "string") return choice === "mine" ? mine : theirs;
    const chosen = [mine, theirs].find((entry) => entry && this.#isSameValue(entry.value, choice.value));
    if (chosen) return chosen;
    const { parent, key, index } = (mine ?? theirs)!;
    const given = new TreeEntry(choice.value, parent, key, index);
    this.given.add(given);
    return given;
  }

  #ask(kind: Conflict["kind"], path: unknown[], versions: Versions, about: Versions | undefined): Resolution {
    const conflict = conflictOf(kind, path, versions, about);
    return checked(this.#answerTo(conflict), conflict);
  }

  #answerTo(conflict: Conflict): unknown {
    this.list.push(conflict);
    return this.#resolve?.(conflict);
  }
}

function conflictOf(
  kind: Conflict["kind"],
  path: unknown[],
  versions: Versions,
  about: Versions | undefined,
): Conflict {
  const conflict: Record<string, unknown> = { kind, path };
  for (const name of ["base", "mine", "theirs"] as const) {
    const entry = versions[name];
    if (entry) conflict[name] = kind === "move" ? entry.index : entry.value;
  }
  if (about?.mine) conflict.minePath = about.mine.path;
  if (about?.theirs) conflict.theirsPath = about.theirs.path;
  return conflict as Conflict;
}

function checked(answer: unknown, { kind, path, isGuess }: Conflict): Resolution {
  if (answer === undefined || answer === "mine" || answer === "theirs") return answer;
  if (answer === "same") throw mismatch('resolve to return "same" only for a conflict with isGuess', answer, { path });
  if (kind === "move") throw mismatch('resolve to return "mine" or "theirs" for a move', answer, { path });
  if (typeof answer === "object" && answer !== null && "value" in answer) return answer;
  throw mismatch(`resolve to return ${isGuess ? '"same", ' : ""}"mine", "theirs" or { value }`, answer, { path });
}
