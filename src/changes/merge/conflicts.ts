import { mismatch } from "../../data/describe.js";

/**
 * A place where the two sides of a merge disagree. A side that has no such entry has no field. An array index in
 * `path` is the item's index in `base`, if it has one.
 */
export type Conflict =
  | {
      /** `value`: both sides set or added different values. `delete`: one side deleted what the other edited. */
      readonly kind: "value" | "delete";
      readonly path: readonly unknown[];
      readonly base?: unknown;
      readonly mine?: unknown;
      readonly theirs?: unknown;
    }
  | {
      /** Both sides moved or added an entry, at different places. The three fields hold indexes. */
      readonly kind: "move";
      readonly path: readonly unknown[];
      readonly base?: number;
      readonly mine: number;
      readonly theirs: number;
    };

/** The side that wins a conflict, or a value of one's own. `undefined` leaves it to the default. */
export type Resolution = "mine" | "theirs" | { readonly value: unknown } | undefined;

/** Stands for an entry that is not there. */
export const ABSENT = Symbol();

/** Lists the conflicts of one merge, and decides each. */
export class Conflicts {
  readonly list: Conflict[] = [];
  readonly #resolve: ((conflict: Conflict) => unknown) | undefined;

  constructor(resolve: ((conflict: Conflict) => unknown) | undefined) {
    this.#resolve = resolve;
  }

  /** The value that wins, or `ABSENT` if a delete does. */
  decide(kind: Conflict["kind"], path: unknown[], base: unknown, mine: unknown, theirs: unknown): unknown {
    const choice = this.#choose(kind, path, { base, mine, theirs });
    if (choice === undefined) return mine === ABSENT ? theirs : mine;
    return choice === "mine" ? mine : choice === "theirs" ? theirs : choice.value;
  }

  /** Whether mine's place wins. */
  decideMove(path: unknown[], base: number | typeof ABSENT, mine: number, theirs: number): boolean {
    return this.#choose("move", path, { base, mine, theirs }) !== "theirs";
  }

  #choose(kind: Conflict["kind"], path: unknown[], sides: Record<string, unknown>): Resolution {
    const fields = Object.entries(sides).filter(([, value]) => value !== ABSENT);
    const conflict = { kind, path, ...Object.fromEntries(fields) } as Conflict;
    this.list.push(conflict);
    const choice = this.#resolve?.(conflict);
    if (choice === undefined || choice === "mine" || choice === "theirs") return choice;
    if (kind === "move") throw mismatch('resolve to return "mine" or "theirs" for a move', choice, { path });
    if (typeof choice === "object" && choice !== null && "value" in choice) return choice;
    throw mismatch('resolve to return "mine", "theirs" or { value }', choice, { path });
  }
}
