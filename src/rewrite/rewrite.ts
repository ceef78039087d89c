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
import type { Format, Outline } from "./format.js";
import { outwards, type Part } from "./outline.js";
import { plan } from "./planner.js";
import { abridge } from "./verify/abridge.js";
import { faultsIn, type Misreading, suspectsAt } from "./verify/faults.js";

// Each round reads the result again. After this many, every edit is suspected at once.
const CAREFUL_ROUNDS = 12;

/** The source, edited to mean `value`. */
export function rewrite(outline: Outline, value: Value, format: Format, followAnchors = false): string {
  const { source, root } = outline;
  return walk(() => {
    const comparer = new Comparer();
    if (comparer.same(root.value, value)) return source.mark + source.saved;
    const writtenAnew = new Set<Part>();
    const mustQuote = new Set<string>();
    const examples = new Examples(source.lines.text, root, comparer, format.exampleRange);
    const task = {
      root,
      value,
      syntax: format.syntax(outline, mustQuote),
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
    return comparer.same(format.decode(text), meaning) ? [] : faultsIn(format.outline(text).root, meaning, comparer);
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
