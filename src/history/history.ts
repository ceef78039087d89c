// A history keeps whole states, not inverse edits: versions of a persistent structure share their memory, and a
// state that is kept can never be undone wrongly.
//
// Users store histories, so the fields of `Timeline` are a stored format. docs/storage.md describes it.

import { mismatch } from "../data/describe.js";
import { OrderedError } from "../errors.js";
import { type Deque, pop, push, shift } from "./deque.js";

/** A state with its undo and redo steps. It is immutable, plain data; its fields but `present` are private. */
export interface History<T> {
  /** The current state. */
  readonly present: T;
  /** Private: marks a history, and the version of its layout. */
  readonly "@history": number;
}

/** The state on the far side of a step, and the step's label. */
type Step<T> = readonly [state: T, label?: string];

interface Timeline<T> extends History<T> {
  /** Oldest first. */
  readonly past: Deque<Step<T>>;
  readonly pastLength: number;
  /** Furthest first. */
  readonly future: Deque<Step<T>>;
  readonly limit: number | null;
  /** The group that the last step is still open to. */
  readonly group: unknown;
}

const VERSION = 1;

/** Whether a value says that it is a history. */
export function isHistory(value: unknown): value is History<unknown> {
  return typeof value === "object" && value !== null && "@history" in value;
}

function open<T>(history: History<T>): Timeline<T> {
  if (!isHistory(history)) throw mismatch("a history", history);
  if (history["@history"] === VERSION) return history as Timeline<T>;
  throw new OrderedError(
    "UNSUPPORTED_SOURCE",
    `this history has version ${history["@history"]}, and only ${VERSION} is known; upgrade persistent-ordered-map`,
  );
}

function checkCount(count: number, name: string): number {
  if ((Number.isInteger(count) && count >= 0) || count === Infinity) return count;
  throw mismatch(`an integer from 0 for ${name}`, count);
}

/** A limit as it is stored. JSON has no `Infinity`. */
export function storedLimit(limit: number | undefined): number | null {
  return checkCount(limit ?? Infinity, "limit") === Infinity ? null : limit!;
}

const stepOf = <T>(state: T, label: string | undefined): Step<T> => (label === undefined ? [state] : [state, label]);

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
    present: initial,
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
  if (Object.is(next, timeline.present)) return history;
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
  return trimmed({ ...timeline, past, pastLength, present: next, future: null, group });
}

/** Goes back `steps` steps, or as many as there are, and ends the group. O(log h) for each step. */
export function undo<T>(history: History<T>, steps = 1): History<T> {
  return travel(open(history), steps, true);
}

/** Goes forward `steps` steps, or as many as there are, and ends the group. O(log h) for each step. */
export function redo<T>(history: History<T>, steps = 1): History<T> {
  return travel(open(history), steps, false);
}

function travel<T>(timeline: Timeline<T>, steps: number, isBack: boolean): History<T> {
  checkCount(steps, "steps");
  let [ahead, behind] = isBack ? [timeline.past, timeline.future] : [timeline.future, timeline.past];
  let { present } = timeline;
  let taken = 0;
  for (; taken < steps && ahead; taken++) {
    const [[state, label], rest] = pop(ahead);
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

function lastLabel(steps: Deque<Step<unknown>>): string | undefined {
  return steps ? pop(steps)[0][1] : undefined;
}

/** The same present and limit, with no steps. O(1). */
export function clearHistory<T>(history: History<T>): History<T> {
  const { past, future, present, limit } = open(history);
  return past || future ? createHistory(present, { limit: limit ?? undefined }) : history;
}

/** The history with another present, and all its steps. */
export function withPresent<T>(history: History<T>, present: T): History<T> {
  return Object.is(present, history.present) ? history : { ...history, present };
}

/** The history under a limit from `storedLimit`. */
export function withLimit<T>(history: History<T>, limit: number | null): History<T> {
  return open(history).limit === limit ? history : trimmed({ ...open(history), limit });
}
