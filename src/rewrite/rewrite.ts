// Plans a rewrite, and proves it by reading the result.
//
// Text is full of traps: a comment that ends up under a block scalar becomes part of it, for one. The planner avoids
// those it knows. If the result still means something else, the string at fault is spelled in the safest way, or the
// part at fault is written anew, and then the part around that. No edit is returned that was not read back.

import { walk } from "../data/trail.js";
import { OrderedError } from "../errors.js";
import type { Value } from "../values/value.js";
import { Comparer } from "./comparer.js";
import { Examples } from "./compose/examples.js";
import type { Edit } from "./edits.js";
import { outwards, type Part } from "./outline.js";
import { plan } from "./planner.js";
import type { SourceText } from "./source-text.js";
import type { Syntax } from "./syntax.js";
import { abridge } from "./verify/abridge.js";
import { faultsIn, type Misreading, suspectsAt } from "./verify/faults.js";

/** What a rewrite needs of a format. */
export interface Format {
  /** The syntax of the source. It must spell the `mustQuote` strings, a set that may grow, in its safest way. */
  syntax(mustQuote: ReadonlySet<string>): Syntax;
  /** Reads a result, with no limits. It throws an `OrderedError` if the text does not parse. */
  read(text: string): { readonly value: Value; outline(): Part };
  /** How many characters around an edit are searched for examples of style. */
  readonly exampleRange: number;
}

// Each round reads the result again. After this many, every edit is suspected at once.
const CAREFUL_ROUNDS = 12;

/** The source, edited to mean `value`. `root` is its outline. */
export function rewrite(source: SourceText, root: Part, value: Value, format: Format, followAnchors = false): string {
  return walk(() => {
    const comparer = new Comparer();
    if (comparer.same(root.value, value)) return source.mark + source.saved;
    const writtenAnew = new Set<Part>();
    const mustQuote = new Set<string>();
    const examples = new Examples(source.lines.text, root, comparer, format.exampleRange);
    const task = {
      root,
      value,
      syntax: format.syntax(mustQuote),
      comparer,
      examples,
      followAnchors,
      writtenAnew,
      mustQuote,
    };

    for (let round = 0; ; round++) {
      const { edits, meaning } = plan(task);
      const result = source.edited(edits);
      const short = abridge(root, { edits, meaning });
      const isShorter = short.edits.length > edits.length;
      if (isShorter && check(source.edited(short.edits), short.meaning, format, comparer).length === 0)
        return source.mark + result;
      const faults = check(result, meaning, format, comparer);
      if (faults.length === 0) return source.mark + result;

      const known = mustQuote.size + writtenAnew.size;
      const misplaced = faults.filter(({ string }) => string === undefined || mustQuote.has(string));
      for (const { string } of faults) if (string !== undefined) mustQuote.add(string);
      const offsets = misplaced.map(({ offset }) => offset);
      const suspects = round < CAREFUL_ROUNDS ? suspectsAt(offsets, edits) : edits;
      for (const part of suspects.flatMap((edit) => partsToWriteAnew(edit, writtenAnew))) writtenAnew.add(part);
      if (mustQuote.size + writtenAnew.size > known) continue;
      if (writtenAnew.has(root))
        throw new OrderedError(
          "UNSUPPORTED_SOURCE",
          "no edit of this source decodes to the value; encode it without the source option",
        );
      writtenAnew.add(root);
    }
  });
}

function check(text: string, meaning: Value, format: Format, comparer: Comparer): Misreading[] {
  try {
    const { value, outline } = format.read(text);
    return comparer.same(value, meaning) ? [] : faultsIn(outline(), meaning, comparer);
  } catch (error) {
    if (!(error instanceof OrderedError)) throw error;
    const linesBefore = text.split(/\r\n?|\n/, (error.line ?? 1) - 1);
    return [{ offset: linesBefore.reduce((sum, line) => sum + line.length + 1, error.column ?? 0) }];
  }
}

/** The innermost parts behind an edit that are not written anew yet. */
function partsToWriteAnew({ causes }: Edit, writtenAnew: ReadonlySet<Part>): Part[] {
  const inner = causes.slice(0, -1).filter((part) => !writtenAnew.has(part));
  return inner.length > 0 ? inner : [...outwards(causes.at(-1)!)].filter((part) => !writtenAnew.has(part)).slice(0, 1);
}
