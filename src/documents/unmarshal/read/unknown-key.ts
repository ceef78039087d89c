import { describe } from "../../../base/describe.js";
import { Failure } from "../failure.js";
import type { FieldSpec } from "../schema.js";

/** The failure for a key that none of a strict struct's fields took. */
export function unknownKey(key: string, fields: readonly FieldSpec[]): Failure {
  function problem(): string {
    const owner = fields.find((field) => field.keys.includes(key));
    if (owner)
      return `the keys ${owner.keys.map(describe).join(", ")} name the same field, so only one of them may be used`;
    const knownKeys = fields.flatMap((field) => field.keys);
    const near = nearest(key, knownKeys);
    if (near !== undefined) return `unknown key ${describe(key)}; did you mean ${describe(near)}?`;
    if (fields.length === 0) return `unknown key ${describe(key)}; this mapping must be empty`;
    return `unknown key ${describe(key)}; the known keys are ${fields.map((field) => describe(field.keys[0])).join(", ")}`;
  }
  return new Failure({ code: "INCOMPATIBLE_TYPES", problem, blamesKey: true }).under(key);
}

/** The candidate that a slip of the hand could have turned into `word`: about one edit in three letters. */
function nearest(word: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let limit = Math.max(1, Math.floor(word.length / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance > limit) continue;
    best = candidate;
    // Only a nearer one replaces it.
    limit = distance - 1;
  }
  return best;
}

/** The fewest letters added, dropped, changed, or swapped with a neighbour, that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  // `rows[i][j]` is the distance from the first `i` letters of `a` to the first `j` of `b`.
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const dropped = rows[i - 1][j] + 1;
      const added = row[j - 1] + 1;
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(dropped, added, changed, isSwap ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
