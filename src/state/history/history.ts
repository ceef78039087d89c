// A history keeps whole states, not inverse edits: versions of a persistent structure share their memory, and a
// state that is kept can never be undone wrongly. `steps.ts` says how a step is taken after a received change.
//
// Users store histories, so the fields of `Timeline` are a stored format. docs/history.md describes it.

import { mismatch } from "../../base/describe.js";
import { currentOf } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";
import { itemsOf, pop, push, shift } from "./deque.js";
import { checkPresentUntouched } from "./drafts.js";
import { labelOf, pinned, rebased, stepOf, type StepOptions, stepOptionsIn, type Steps } from "./steps.js";

/** A state with its undo and redo steps. It is immutable, plain data; its fields but `present` are private. */
export interface History<T> {
  /** The current state. */
  readonly present: T;
  /** Private: marks a history, and the version of its layout. */
  readonly "@history": number;
}

interface Timeline<T> extends History<T> {
  /** Oldest first. */
  readonly past: Steps<T>;
  readonly pastLength: number;
  /** Furthest first. */
  readonly future: Steps<T>;
  readonly limit: number | null;
  /** The group that the last step is still open to. */
  readonly group: unknown;
}

const VERSION = 1;
// The same layout, in which steps may be pinned. A release that would undo such a step wrongly refuses this number.
const VERSION_WITH_PINS = 1.1;

/** Whether a value says that it is a history. */
export function isHistory(value: unknown): value is History<unknown> {
  return typeof value === "object" && value !== null && "@history" in value;
}

function open<T>(history: History<T>): Timeline<T> {
  if (!isHistory(history)) throw mismatch("a history", history);
  const version = history["@history"];
  if (version === VERSION || version === VERSION_WITH_PINS) return currentOf(history) as Timeline<T>;
  throw new OrderedError(
    "UNSUPPORTED_SOURCE",
    `this history has version ${String(version)}, which this release cannot read; upgrade persistent-ordered-map`,
  );
}

/** Gives back a number of steps, or throws if it cannot be one. */
export function checkCount(count: number, name: string): number {
  if ((Number.isInteger(count) && count >= 0) || count === Infinity) return count;
  throw mismatch(`a non-negative integer for ${name}`, count);
}

/** A limit as it is stored. JSON has no `Infinity`. */
export function storedLimit(limit: number | undefined): number | null {
  return checkCount(limit ?? Infinity, "limit") === Infinity ? null : limit!;
}

/** The timeline with its oldest steps past the limit dropped. */
function trimmed<T>(timeline: Timeline<T>): Timeline<T> {
  let { past, pastLength } = timeline;
  for (; pastLength > (timeline.limit ?? Infinity); pastLength--) [, past] = shift(past);
  return { ...timeline, past, pastLength };
}

/** A history with no steps. It keeps the last `limit` undo steps: all by default, and none for 0. O(1). */
export function createHistory<T>(initial: T, options?: { readonly limit?: number | undefined }): History<T> {
  const timeline: Timeline<T> = {
    "@history": VERSION,
    past: null,
    pastLength: 0,
    present: currentOf(initial),
    future: null,
    limit: storedLimit(options?.limit),
    group: null,
  };
  return timeline;
}

/**
 * Makes `next` the present, as one undo step, and drops the redo steps. The same object adds no step. Records in a
 * row with one `group` are one step, which keeps its first label. O(log h) for h steps.
 */
export function record<T>(
  history: History<T>,
  next: NoInfer<T>,
  options?: { readonly group?: unknown; readonly label?: string | undefined },
): History<T> {
  const timeline = open(history);
  checkPresentUntouched(history);
  const present = currentOf(next);
  if (Object.is(present, timeline.present)) return timeline;
  const group = options?.group ?? null;
  const label = options?.label;
  let { past, pastLength } = timeline;
  if (past && group !== null && Object.is(group, timeline.group)) {
    const [[state, firstLabel], earlier] = pop(past);
    past = push(earlier, stepOf(state, firstLabel ?? label));
  } else {
    past = push(past, stepOf(timeline.present, label));
    pastLength++;
  }
  return trimmed({ ...timeline, past, pastLength, present, future: null, group });
}

/**
 * Makes `next` the present, as a change that someone else made. It adds no step and keeps the redo steps, and a later
 * `undo` or `redo` keeps this change. It ends the group, unless `keepGroup` is set. O(log h) at worst, and O(1) as a
 * rule, plus a `merge3` if a group is kept.
 */
export function receive<T>(
  history: History<T>,
  next: NoInfer<T>,
  options?: StepOptions & { readonly keepGroup?: boolean | undefined },
): History<T> {
  const timeline = open(history);
  checkPresentUntouched(history);
  const present = currentOf(next);
  // Anything but an object is the index or the key that `reduce` passes.
  const stepOptions = stepOptionsIn(typeof options === "object" ? options : undefined);
  const group = options?.keepGroup ? timeline.group : null;
  if (Object.is(present, timeline.present))
    return Object.is(group, timeline.group) ? timeline : ({ ...timeline, group } as Timeline<T>);
  const past = pinned(timeline.past, timeline.present);
  const future = pinned(timeline.future, timeline.present);
  const received: Timeline<T> = {
    ...timeline,
    "@history": past || future ? VERSION_WITH_PINS : VERSION,
    // The next record of the group extends the step, which must start from the present for that.
    past: group === null ? past : rebased(past, present, stepOptions),
    present,
    future,
    group,
  };
  return received;
}

/**
 * Goes back `steps` steps, or as many as there are, and ends the group. Received changes stay. O(log h) for each
 * step, plus a `merge3` if a change was received since the step.
 */
export function undo<T>(history: History<T>, steps = 1, options?: StepOptions): History<T> {
  return travel(open(history), steps, true, stepOptionsIn(options));
}

/** Goes forward `steps` steps, or as many as there are, and ends the group. It costs the same as `undo`. */
export function redo<T>(history: History<T>, steps = 1, options?: StepOptions): History<T> {
  return travel(open(history), steps, false, stepOptionsIn(options));
}

/** Takes back the step of the open group, and leaves nothing to redo. With no open group it changes nothing. */
export function cancel<T>(history: History<T>, options?: StepOptions): History<T> {
  const timeline = open(history);
  if (timeline.group === null) return timeline;
  // Opening the group dropped the redo steps, so the only one is the step that was just taken back.
  const cancelled: Timeline<T> = { ...travel(timeline, 1, true, stepOptionsIn(options)), future: null };
  return cancelled;
}

function travel<T>(timeline: Timeline<T>, steps: number, isBack: boolean, options: StepOptions): Timeline<T> {
  checkCount(steps, "steps");
  let [ahead, behind] = isBack ? [timeline.past, timeline.future] : [timeline.future, timeline.past];
  let { present } = timeline;
  let taken = 0;
  for (; taken < steps && ahead; taken++) {
    const [[state, label], rest] = pop(rebased(ahead, present, options));
    behind = push(behind, stepOf(present, label));
    [ahead, present] = [rest, state];
  }
  if (taken === 0 && timeline.group === null) return timeline;
  const [past, future] = isBack ? [ahead, behind] : [behind, ahead];
  return trimmed({
    ...timeline,
    past,
    pastLength: timeline.pastLength + (isBack ? -taken : taken),
    present,
    future,
    group: null,
  });
}

/** Whether there is a step to undo. O(1). */
export function canUndo(history: History<unknown>): boolean {
  return open(history).past !== null;
}

/** Whether there is a step to redo. O(1). */
export function canRedo(history: History<unknown>): boolean {
  return open(history).future !== null;
}

/** The label of the step that `undo` would take back, if it has one. O(log h). */
export function undoLabel(history: History<unknown>): string | undefined {
  return lastLabel(open(history).past);
}

/** The label of the step that `redo` would take again, if it has one. O(log h). */
export function redoLabel(history: History<unknown>): string | undefined {
  return lastLabel(open(history).future);
}

function lastLabel(steps: Steps<unknown>): string | undefined {
  return steps ? labelOf(pop(steps)[0]) : undefined;
}

/** The label of each undo step, nearest first, with `undefined` for a step that has none. O(h). */
export function undoLabels(history: History<unknown>): (string | undefined)[] {
  return itemsOf(open(history).past).map(labelOf).reverse();
}

/** The label of each redo step, nearest first, with `undefined` for a step that has none. O(h). */
export function redoLabels(history: History<unknown>): (string | undefined)[] {
  return itemsOf(open(history).future).map(labelOf).reverse();
}

/** The same present and limit, with no steps. O(1). */
export function clearHistory<T>(history: History<T>): History<T> {
  const { past, future, present, limit } = open(history);
  return past || future ? createHistory(present, { limit: limit ?? undefined }) : history;
}

/** The history with another present, and all its steps. Unlike a received change, this one is lost by an undo. */
export function withPresent<T>(history: History<T>, next: T, options: StepOptions): History<T> {
  const { past, present, future } = history as Timeline<T>;
  if (Object.is(next, present)) return history;
  if (history["@history"] !== VERSION_WITH_PINS) return { ...history, present: next };
  const steps = { past: rebased(past, present, options), future: rebased(future, present, options) };
  return { ...history, ...steps, present: next };
}

/** The history under a limit from `storedLimit`. */
export function withLimit<T>(history: History<T>, limit: number | null): History<T> {
  return open(history).limit === limit ? history : trimmed({ ...open(history), limit });
}
