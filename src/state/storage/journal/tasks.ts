// A storage may answer at once or with a promise, and a synchronous one must stay so, or a store would first render
// without its data. So work on a storage is written once, as a generator that yields each call's answer, as if awaited.

import { hasMethod } from "../../../base/kinds.js";

/** Work on a storage. `yield` gives back what a call answers, or throws what it fails with. */
export type Task<T> = Generator<unknown, T, unknown>;

/** A result, which is promised if the storage made a task wait. */
export type Eventually<T> = T | Promise<T>;

/** Several answers as one, for a task that waits for them together. */
export function together(answers: readonly unknown[]): unknown {
  return answers.some((answer) => hasMethod(answer, "then")) ? Promise.all(answers) : answers;
}

function finish<T>(task: Task<T>, first: IteratorResult<unknown, T> = task.next()): Eventually<T> {
  let step = first;
  while (!step.done && !hasMethod(step.value, "then")) step = task.next(step.value);
  return step.done ? step.value : finishLater(task, step);
}

async function finishLater<T>(task: Task<T>, first: IteratorResult<unknown, T>): Promise<T> {
  let step = first;
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (answer) => task.next(answer),
      (error: unknown) => task.throw(error),
    );
  }
  return step.value;
}

/** Runs tasks one after the other. */
export class Queue {
  /** The end of the last task, while any is unfinished. */
  #end: Promise<unknown> | undefined;
  /** The last task, if it is a save that has not begun. */
  #waitingSave: { task: Task<void>; done?: Eventually<void> } | undefined;

  /** Runs a task when all earlier ones have ended, which is at once if they have. */
  run<T>(task: Task<T>): Eventually<T> {
    this.#waitingSave = undefined;
    const result = this.#end ? this.#end.then(() => finish(task)) : finish(task);
    if (!(result instanceof Promise)) return result;
    const leave = (): void => {
      if (this.#end === end) this.#end = undefined;
    };
    const end = (this.#end = result.then(leave, leave));
    // The queue has handled `result`, and a failure that the caller ignores must not pass in silence.
    return result.then();
  }

  /** Runs a save, which takes the place of a save that is still waiting, and ends for both. */
  save(task: Task<void>): Eventually<void> {
    if (!this.#end) return this.run(task);
    if (!this.#waitingSave) {
      const save: { task: Task<void>; done?: Eventually<void> } = { task };
      save.done = this.run(this.#begin(save));
      this.#waitingSave = save;
    }
    this.#waitingSave.task = task;
    return this.#waitingSave.done;
  }

  *#begin(save: { task: Task<void> }): Task<void> {
    if (this.#waitingSave === save) this.#waitingSave = undefined;
    yield* save.task;
  }
}
