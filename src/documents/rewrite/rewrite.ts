// Plans a rewrite, and proves it by reading the result.
//
// Text is full of traps: a comment that ends up under a block scalar becomes part of it, for one. The planner avoids
// those it knows. If the result still means something else, the string at fault is spelled in the safest way, or the
// part at fault is written anew, and then the part around that. No edit is returned that was not read back.

import { OrderedError } from "../../base/errors.js";
import { walk } from "../../base/trail.js";
import { untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { annotate } from "./annotate.js";
import { Comments } from "./comments/comments.js";
import { Comparer } from "./comparer.js";
import { Examples } from "./compose/examples.js";
import { type Origin, OtherSources } from "./compose/other-sources.js";
import type { Edit } from "./edits.js";
import type { Format, Outline } from "./format.js";
import { hasHeader, outwards, type Part } from "./outline.js";
import { plan } from "./planner.js";
import { abridge } from "./verify/abridge.js";
import { faultsIn, type Misreading, suspectsAt } from "./verify/faults.js";

// Each round reads the result again. After this many, every edit is suspected at once.
const CAREFUL_ROUNDS = 12;

/** What a rewrite takes from the caller's options. */
export interface RewriteSettings {
  readonly others: readonly Outline[];
  readonly followAnchors: boolean;
}

/** The source, edited to mean `value`. */
export function rewrite(
  outline: Outline,
  value: Value,
  format: Format,
  { others, followAnchors }: RewriteSettings,
): string {
  const { source, root } = outline;
  return walk(() => {
    const comparer = new Comparer();
    if (comparer.same(root.value, value)) return source.mark + source.saved;
    const writtenAnew = new Set<Part>();
    const mustQuote = new Set<string>();
    const originOf = (text: Outline): Origin => ({
      text: text.source.lines.text,
      root: text.root,
      syntax: format.syntax(text, mustQuote),
      examples: new Examples(text.source.lines.text, text.root, comparer, format.exampleRange),
      comments: format.comments && new Comments(text.source.lines, format.comments),
    });
    const otherSources = new OtherSources(others.map(originOf), comparer);
    const task = {
      source: originOf(outline),
      others: otherSources,
      value,
      comparer,
      followAnchors,
      writtenAnew,
      mustQuote,
    };

    for (let round = 0; ; round++) {
      const { edits, meaning, annotations } = plan(task);
      const result = source.edited(edits);
      const short = abridge(root, { edits, meaning });
      const isSoundInShort =
        short.edits.length > edits.length &&
        check(source.edited(short.edits), short.meaning, format, comparer).length === 0;
      const faults = isSoundInShort ? [] : check(result, meaning, format, comparer);
      if (faults.length === 0) {
        const ending = needsLineEnd(outline, edits, result, format) ? source.lineEnd : "";
        return annotate(source.mark + result + ending, annotations, format, (start) => start, "skip");
      }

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

/**
 * A source with no final line end gets one if a block scalar comes to end it. Many readers would otherwise drop the line
 * break at the end of that string.
 */
function needsLineEnd(outline: Outline, edits: readonly Edit[], result: string, format: Format): boolean {
  const { source, root } = outline;
  const last = edits.at(-1);
  if (root.layout !== "stream" || !last || /^[\n\r]?$/.test(result.slice(-1))) return false;
  const reachesLastLine = source.lines.endOf(last.offset + last.length) >= source.lines.text.length - 1;
  return (
    reachesLastLine && last.causes.at(-1) !== finalBlock(outline) && finalBlock(format.outline(result)) !== undefined
  );
}

/** The block scalar that a text ends in, if its string ends in a line break. */
function finalBlock({ source: { lines }, root }: Outline): Part | undefined {
  let part = root;
  while (part.members.length > 0) part = part.members.at(-1)!.part;
  const isLast = hasHeader(lines.text, part) && part.end >= lines.text.length - 1;
  return isLast && String(untagged(part.value)).endsWith("\n") ? part : undefined;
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
