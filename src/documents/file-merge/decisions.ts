// Lists the conflicts of a file merge, and asks `resolve` about each of them once.

import { mismatch } from "../../base/describe.js";
import type { Conflict } from "../../nested/merge/conflicts.js";
import type { MergeOptions } from "../../nested/merge/merge3.js";
import type { Entry, SideName, Three } from "./entries.js";

/** A conflict between two copies of a file, as `resolve` gets it. */
export type TextConflict = Conflict & {
  /** What `mine` has there, as it is written. A comment has no `#` or `//`. */
  readonly mineText?: string;
  /** What `theirs` has there. */
  readonly theirsText?: string;
  /** Set if the conflict is about a comment of the entry, and not about its value. */
  readonly isComment?: true;
};

/** A conflict about a comment, from what it says in each text that has it. */
export function commentConflict(path: readonly unknown[], texts: Partial<Three<string>>): TextConflict {
  const { mine, theirs } = texts;
  return {
    kind: "value",
    path,
    isComment: true,
    ...texts,
    ...(mine && { mineText: mine }),
    ...(theirs && { theirsText: theirs }),
  };
}

/** What `resolve` can answer. */
export type Choice = ReturnType<NonNullable<MergeOptions["resolve"]>>;

/** The conflicts of one run of a merge. With markers there are two runs, which share the answers. */
export class Decisions {
  readonly list: { readonly conflict: TextConflict; readonly entry: Entry }[] = [];
  readonly #resolve: ((conflict: TextConflict) => Choice) | undefined;
  readonly #favoured: SideName | undefined;
  readonly #answers: Map<string, Choice>;

  /** `favoured` wins what `resolve` leaves open. */
  constructor(resolve?: (conflict: TextConflict) => Choice, favoured?: SideName, answers = new Map<string, Choice>()) {
    this.#resolve = resolve;
    this.#favoured = favoured;
    this.#answers = answers;
  }

  /** The decisions for another run. */
  favouring(side: SideName): Decisions {
    return new Decisions(this.#resolve, side, this.#answers);
  }

  /** Lists a conflict in which there is nothing to choose. */
  report(conflict: TextConflict, entry: Entry): void {
    this.list.push({ conflict, entry });
  }

  /** Lists a conflict, and gives the choice, if one was made. `topic` tells several conflicts of one entry apart. */
  decide(conflict: TextConflict, entry: Entry, topic = ""): Choice {
    this.report(conflict, entry);
    const name = JSON.stringify([
      topic,
      conflict.kind,
      entry.base?.path,
      entry.mine?.path,
      entry.theirs?.path,
      conflict.path,
    ]);
    if (!this.#answers.has(name)) this.#answers.set(name, this.#resolve?.(conflict));
    return this.#answers.get(name) ?? this.#favoured;
  }

  /** As `decide`, where only a side can win. */
  chooseSide(conflict: TextConflict, entry: Entry, topic: string): SideName | undefined {
    const choice = this.decide(conflict, entry, topic) as unknown;
    if (choice === undefined || choice === "mine" || choice === "theirs") return choice;
    const expected = 'resolve to return "mine" or "theirs" for a comment, a spelling or an alias';
    throw mismatch(expected, choice, { path: conflict.path });
  }
}
