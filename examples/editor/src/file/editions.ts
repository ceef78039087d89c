// The text of each document in the history.
//
// An encoder finds out which entry is which by comparing a value with its source. Against the opened file, an entry
// that was moved and then edited would look like a new one, and lose its comments. So each step is written into the
// text of the step before it, where only one thing differs. That text is the step's edition.

import { equal, type Value } from "persistent-ordered-map";
import type { Annotation } from "persistent-ordered-map/yaml";
import { type Path, valueAt } from "../document/paths";
import type { Encoding } from "./encoding";
import { followAnchors, type Format, merge, rewrite } from "./formats";

/** The opened file, or a newer copy. */
export interface Copy {
  readonly format: Format;
  readonly encoding: Encoding;
  readonly source: string;
  readonly value: Value;
  /** For a newer copy: the copy that it was merged into, and the text that was the base. */
  readonly merged?: { readonly into: Copy; readonly base: string };
}

/** What the text needs to know about a step, besides its value. */
export interface Revision {
  readonly annotation?: Annotation & { readonly path: Path };
  /** Steps in a row with one name here cannot be mistaken for anything else, so they are written in one go. */
  readonly series?: string;
  /** Whether the step makes aliases follow their anchors. */
  readonly updatesAliases?: boolean;
}

/** A value, with its text or the document to write it into. A large file is slow, so it is written only on demand. */
export interface Edition extends Revision {
  /** The newest copy that it includes. */
  readonly copy: Copy;
  readonly value: Value;
  readonly from: Snapshot | string;
}

/** A document of the history. An undo keeps what was merged in, so its copy may be newer than its edition's. */
export interface Snapshot {
  readonly copy: Copy;
  readonly value: Value;
  readonly edition: Edition;
  text?: string;
}

/** The edition for a step from one document to a new value. */
export function revise(previous: Snapshot, value: Value, revision: Revision): Edition {
  const { copy, edition } = previous;
  const isInSeries = revision.series && revision.series === edition.series && copy === edition.copy;
  return { ...revision, copy, value, from: isInSeries ? edition.from : previous };
}

/** The text that saving a document gives. */
export function textOf(snapshot: Snapshot): string {
  const { copy, edition, value } = snapshot;
  snapshot.text ??= copy === edition.copy ? write(edition) : rewrite(mergedUpTo(copy, edition), copy.format, value);
  return snapshot.text;
}

function write({ copy, value, from, annotation, updatesAliases }: Edition): string {
  if (typeof from === "string") return from;
  const source = updatesAliases ? withAliasesKept(from) : textOf(from);
  return rewrite(source, copy.format, value, { annotations: annotation && [annotation] });
}

/** An edition with the changes of each copy that was merged after it. As in an undo, those win every conflict. */
function mergedUpTo(copy: Copy, edition: Edition): string {
  if (copy === edition.copy) return write(edition);
  const { into, base } = copy.merged!;
  return merge([base, mergedUpTo(into, edition), copy.source], copy.format, () => "theirs").text;
}

/** Editing an anchor writes its aliases out. This takes a document's steps again, and lets them follow it instead. */
function withAliasesKept(snapshot: Snapshot): string {
  const { copy, value, edition } = snapshot;
  const { from, annotation } = edition;
  if (typeof from === "string" || copy !== edition.copy) return textOf(snapshot);
  const followed = followAnchors(copy.source, copy.format, value);
  // A note on a value that is about to be replaced goes with it.
  const isSameAt = (path: Path) => equal(valueAt(followed, path), valueAt(value, path));
  const annotations = annotation && isSameAt(annotation.path) ? [annotation] : [];
  return rewrite(withAliasesKept(from), copy.format, followed, { annotations });
}
