// Edits a source so that it means a new value, and proves that by reading the result.
//
// `planner.ts` walks the source's outline beside the value and lists edits. It asks `match/` which old member is which
// new one, `compose/` what to make a new member from, and the format's syntax, with `layout/`, how to write it all.
//
// Text is full of traps: a comment that ends up under a block scalar becomes part of it, for one. The planner avoids
// those it knows. `verify/` reads the result back, and if it means something else, another round plans with more
// precautions. No edit is returned that was not read back.

import { walk } from "../../base/trail.js";
import { untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { annotate } from "./annotate.js";
import { Comments } from "./comments/comments.js";
import { Comparer } from "./comparer.js";
import { Examples } from "./compose/examples.js";
import { mayHoldMoves, MovedMembers, noTurnover, type Turnover } from "./compose/moved-members.js";
import { type IndexedSource, OtherSources } from "./compose/other-sources.js";
import type { Edit, Outcome } from "./edits.js";
import type { Format, Outline } from "./format.js";
import { rootGoal } from "./goal.js";
import { Anchors } from "./match/anchors.js";
import type { Annotation } from "./options.js";
import { hasHeader, type Part } from "./outline.js";
import { Planner, type Task } from "./planner.js";
import { abridge } from "./verify/abridge.js";
import { misreadingsOf } from "./verify/faults.js";
import { NO_PRECAUTIONS, stricter } from "./verify/precautions.js";

/** What a rewrite takes from the caller's options. */
export interface RewriteSettings {
  readonly others: readonly Outline[];
  readonly followAnchors: boolean;
}

/** What earlier passes of the planner have shown. */
interface Hindsight {
  /** What left its place, so that a new member can be made from it (see `moved-members.ts`). It is learned once. */
  readonly turnover: Turnover | undefined;
  /** The parts whose anchors are of no use to an earlier alias (see `anchors.ts`). Each pass can only add to them. */
  readonly unyielding: ReadonlySet<Part>;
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
    const indexes = [outline, ...others].map((one) => indexOf(one, format, comparer));

    for (let precautions = NO_PRECAUTIONS; ;) {
      const [own, ...rest] = indexes.map((withSyntax) => withSyntax(precautions.mustQuote));
      const task = { source: own, others: new OtherSources(rest, comparer), value, comparer, followAnchors };
      const { edits, meaning, annotations } = plan({ ...task, ...precautions });
      const result = source.edited(edits);

      const isSound = isSoundInShort(outline, { edits, meaning }, format, comparer);
      const faults = isSound ? [] : misreadingsOf(result, meaning, format, comparer);
      if (faults.length === 0) {
        const ending = needsLineEnd(outline, edits, result, format) ? source.lineEnd : "";
        return annotate(source.mark + result + ending, annotations, format, (start) => start, "skip");
      }
      precautions = stricter(precautions, faults, edits, root);
    }
  });
}

/**
 * The edits that give the source its new value, and the comments to set after them. The planner works in the order of
 * the new text, but two of its choices depend on what comes later. So a pass that ends with new hindsight is made again.
 */
function plan(task: Task): Outcome & { readonly annotations: readonly Annotation[] } {
  const { source, value, comparer, followAnchors } = task;
  for (let hindsight: Hindsight = { turnover: undefined, unyielding: new Set() }; ;) {
    const anchors = new Anchors(followAnchors, comparer, hindsight.unyielding);
    const planner = new Planner(task, new MovedMembers(hindsight.turnover ?? noTurnover(), comparer), anchors);
    const outcome = planner.part(source.root, rootGoal(value));
    // Moves come first, since a member that moves takes its anchors along.
    const next: Hindsight | undefined = withMoves(hindsight, planner.turnover) ?? withVainHandovers(hindsight, anchors);
    if (!next) return { ...outcome, annotations: planner.comments.annotations };
    hindsight = next;
  }
}

function withMoves(hindsight: Hindsight, turnover: Turnover): Hindsight | undefined {
  return !hindsight.turnover && mayHoldMoves(turnover) ? { ...hindsight, turnover } : undefined;
}

function withVainHandovers(hindsight: Hindsight, { handedOverInVain }: Anchors): Hindsight | undefined {
  if (handedOverInVain.length === 0) return undefined;
  return { ...hindsight, unyielding: new Set([...hindsight.unyielding, ...handedOverInVain]) };
}

/** Indexes a source once for all rounds. Only its syntax depends on the round's precautions. */
function indexOf(
  outline: Outline,
  format: Format,
  comparer: Comparer,
): (mustQuote: ReadonlySet<string>) => IndexedSource {
  const { root } = outline;
  const { lines } = outline.source;
  const examples = new Examples(lines.text, root, comparer, format.exampleRange);
  const comments = format.comments && new Comments(lines, format.comments);
  return (mustQuote) => ({ text: lines.text, root, examples, comments, syntax: format.syntax(outline, mustQuote) });
}

/** Whether the result can be abridged, and then reads back rightly. If not, the whole of it has to be read. */
function isSoundInShort({ source, root }: Outline, outcome: Outcome, format: Format, comparer: Comparer): boolean {
  const { edits, meaning } = abridge(root, outcome);
  const hasCuts = edits.length > outcome.edits.length;
  return hasCuts && misreadingsOf(source.edited(edits), meaning, format, comparer).length === 0;
}

/**
 * A source with no final line end gets one if a block scalar comes to end it. Many readers would otherwise drop the line
 * break at the end of that string.
 */
function needsLineEnd(outline: Outline, edits: readonly Edit[], result: string, format: Format): boolean {
  const { source, root } = outline;
  const last = edits.at(-1);
  const lacksLineEnd = /[^\n\r]/.test(result.slice(-1));
  if (root.layout !== "stream" || !last || !lacksLineEnd) return false;
  const reachesLastLine = source.lines.endOf(last.offset + last.length) >= source.lines.text.length - 1;
  // A block scalar that ended the source in this way already is left as its author had it.
  if (!reachesLastLine || last.causes.at(-1) === finalBlock(outline)) return false;
  return finalBlock(format.outline(result)) !== undefined;
}

/** The block scalar that a text ends in, if its string ends in a line break. */
function finalBlock({ source: { lines }, root }: Outline): Part | undefined {
  let part = root;
  while (part.members.length > 0) part = part.members.at(-1)!.part;
  const isLast = hasHeader(lines.text, part) && part.end >= lines.text.length - 1;
  return isLast && String(untagged(part.value)).endsWith("\n") ? part : undefined;
}
