// Merging a copy of the file that someone else has changed. The merge is one of texts, so it waits for the worker.

import { type History, receive } from "persistent-ordered-map/history";
import { counted } from "../document/text";
import type { Choice, Outcome, ShownConflict } from "../file/conflicts";
import type { Texts } from "../file/formats";
import type { Doc } from "../file/open";
import { type Command, type State, type Version, withDoc, withHistory, withVersion } from "./state";
import { getState, run, whileBusy } from "./store";

/** The last merge. */
export interface Merge {
  readonly copy: File;
  readonly base: Version;
  readonly texts: Texts;
  /** Whether the copy has so little of the base that it is probably the wrong file. */
  readonly isUnrelated: boolean;
  /** The state to go back to, if the merge is cancelled. */
  readonly before: State;
  /** The outcome in which the other side wins every conflict. */
  readonly received: Outcome;
  /** The outcome after each choice of the user's, by the number that its documents have. */
  readonly outcomes: ReadonlyMap<number | undefined, Outcome>;
  /** The editions that going back would lose nothing of: those that hold no edit made since the merge. */
  readonly unedited: ReadonlySet<number>;
}

/** The outcome that the present document has. */
export const outcomeIn = (merge: Merge, { present }: History<Doc>) =>
  merge.outcomes.get(present.outcome) ?? merge.received;

/**
 * Merges a copy. The base is the opened file until the user chooses another: a base that is too old gives conflicts,
 * but one that is too new would take what the copy lacks for deleted.
 */
export function merge(file: File, base = getState().versions[0]) {
  return whileBusy(`Merging ${file.name}…`, async () => {
    // The file on disk may have changed by the time that the user chooses another base.
    const copy = new File([await file.arrayBuffer()], file.name);
    await runWhenReady((state) => mergeInto(state, copy, base));
  });
}

/** Goes back to the document and the history from before the last merge, unless the user declines. */
export function cancelMerge({ before, unedited }: Merge): boolean {
  const isEdited = !unedited.has(getState().history.present.edition);
  if (isEdited && !confirm("Discard the edits that you made since the merge?")) return false;
  run((state) => {
    const versions = state.versions.filter((version) => before.versions.includes(version) || !version.isCopy);
    // If the merge has been saved, the document from before it is no longer what the file holds.
    const saved = state.saved ? undefined : before.saved;
    return withHistory({ ...state, file: before.file, merge: before.merge, versions, saved }, before.history);
  });
  return true;
}

/** Runs the last merge again, from another base. */
export function changeBase(last: Merge, base: Version) {
  if (cancelMerge(last)) merge(last.copy, base);
}

/** Decides one conflict, as one step, and keeps the edits that were made since the merge. */
export function choose(merge: Merge, { id, name, options }: ShownConflict, choice: Choice) {
  const label = `Choose "${options.find((option) => option.choice === choice)!.label}" for ${name}`;
  return whileBusy("Merging…", () =>
    runWhenReady(async ({ file, history }) => {
      const old = outcomeIn(merge, history);
      const choices = Object.fromEntries(old.conflicts.map(({ id, inForce }) => [id, inForce]));
      const outcome = await file.outcome(merge.texts, { ...choices, [id]: choice });
      const { text, replaced } = await file.overlay([old.text, await file.text(history.present), outcome.text]);
      const doc = await file.adopt(text, history.present);
      const problem = replaced[0] && `This replaced your later edit of ${replaced.join(", ")}. Undo brings it back.`;
      return (state) => ({ ...withOutcome(state, label, doc, outcome), problem });
    }),
  );
}

/**
 * All of the copy's changes are received, so no undo takes them back. Where they conflict with the user's edits, those
 * are put back on top as one step, and undoing that step leaves the other side's version.
 */
async function mergeInto(before: State, copy: File, base: Version): Promise<Command> {
  const { present } = before.history;
  const file = await before.file.openNewer(copy, base.text);
  const texts = [base.text, await before.file.text(present), file.source] as const;
  const received = await file.outcome(texts);
  const { root } = await file.adopt(received.text, present);
  const kept = received.conflicts.length > 0 ? await file.outcome(texts, {}) : undefined;
  const keptDoc = kept && (await file.adopt(kept.text, present));

  return (current) => {
    const merge: Merge = {
      copy,
      base,
      texts,
      isUnrelated: isUnrelated(base.text, file.source),
      before,
      received,
      outcomes: new Map(),
      unedited: new Set([present.edition]),
    };
    const versions = withVersion(current.versions, {
      label: `${copy.name}, as received`,
      text: file.source,
      isCopy: true,
    });
    const history = receive(before.history, { ...present, root });
    const state = withHistory({ ...current, file, merge, versions, saved: undefined }, history);
    if (!keptDoc) return state;
    return withOutcome(state, `Keep my side of ${counted(kept.conflicts.length, "conflict")}`, keptDoc, kept);
  };
}

function withOutcome(state: State, label: string, doc: Doc, outcome: Outcome): State {
  const { outcomes, unedited } = state.merge!;
  const merge = {
    ...state.merge!,
    outcomes: new Map([...outcomes, [doc.edition, outcome]]),
    unedited: unedited.has(state.history.present.edition) ? new Set([...unedited, doc.edition]) : unedited,
  };
  return withDoc({ ...state, merge }, label, { ...doc, outcome: doc.edition });
}

/** Runs a command that takes time to prepare. If the user edits meanwhile, it is prepared again. */
async function runWhenReady(prepare: (state: State) => Promise<Command>): Promise<void> {
  const start = getState();
  const command = await prepare(start);
  if (getState().history !== start.history) return runWhenReady(prepare);
  run(command);
}

/** Whether a copy has less than a third of the base's keys. A key is told by the first word of its line. */
function isUnrelated(base: string, copy: string): boolean {
  const keysOf = (text: string) => new Set(text.split("\n").flatMap((line) => line.match(/\p{L}[^\s:"']*/u) ?? []));
  const [old, now] = [keysOf(base), keysOf(copy)];
  return old.intersection(now).size < old.size / 3;
}
