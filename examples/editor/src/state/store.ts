// The one place where the state changes, and the actions that have to wait for a file.

import { openFile } from "../file/open";
import { smallSample } from "../file/samples";
import { mergeCopy } from "./merge";
import { type Command, hasUnsavedEdits, initialState } from "./state";

const sample = smallSample();
let state = initialState(sample.name, await openFile(sample));
const changes = new EventTarget();

/** The current state. */
export const getState = () => state;

/** Calls `listener` after each change, until the function that it returns is called. */
export function subscribe(listener: () => void): () => void {
  changes.addEventListener("change", listener);
  return () => changes.removeEventListener("change", listener);
}

/** Runs a command. If it throws, the document stays as it is and the error is shown. */
export function run(command: Command): void {
  const { file } = state;
  try {
    state = command(state);
  } catch (error) {
    state = { ...state, problem: (error as Error).message };
  }
  if (state.file.close !== file.close) file.close();
  changes.dispatchEvent(new Event("change"));
}

/** Shows a problem, or clears it. */
export const report = (problem?: string) => run((state) => ({ ...state, problem }));

/** Opens another file in place of this one. */
export function open(file: File) {
  return whileBusy(`Opening ${file.name}…`, async () => {
    const opened = await openFile(file);
    if (hasUnsavedEdits(state) && !confirm(`Discard your unsaved edits to ${state.name}?`)) opened.close();
    else run(() => initialState(file.name, opened));
  });
}

/** Merges a newer copy of the open file. */
export function merge(file: File) {
  return whileBusy(`Merging ${file.name}…`, async () => {
    run(mergeCopy(file.name, await state.file.openNewer(file)));
  });
}

/** Downloads the edited file. */
export function save() {
  return whileBusy("Saving…", async () => {
    if (state.field) throw new Error("Finish the edit, or cancel it with Escape, before you save.");
    const saved = state.history.present;
    const { blob } = await state.file.write(saved);
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: state.name });
    link.click();
    URL.revokeObjectURL(link.href);
    run((state) => ({ ...state, saved }));
  });
}

/** Runs one file action at a time. The user can go on editing meanwhile. */
export async function whileBusy(busy: string, action: () => Promise<void>) {
  if (state.busy) return report(`Wait for this to finish, then try again: ${state.busy}`);
  run((state) => ({ ...state, busy, problem: undefined }));
  await action().catch((error: Error) => report(error.message));
  run((state) => ({ ...state, busy: undefined }));
}
