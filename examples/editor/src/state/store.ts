// The one place where the state changes, and the actions that have to wait for a file.

import { messageOf } from "../document/messages";
import { openFile } from "../file/open";
import { smallSample } from "../file/samples";
import { type Command, hasUnsavedEdits, initialState, withVersion } from "./state";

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
    state = { ...state, problem: messageOf(error) };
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

/** Downloads the edited file. */
export function save() {
  return whileBusy("Saving…", async () => {
    const { file, history, field } = state;
    const saved = history.present;
    const { text, blob } = await file.write(saved);
    // A field is still open if its text was refused. For a comment, that is known only now.
    if (field || state.field?.typed !== undefined)
      throw new Error(`Finish the edit, or cancel it with Escape, before you save. ${state.problem ?? ""}`);
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: state.name });
    link.click();
    URL.revokeObjectURL(link.href);
    const label = `${state.name}, as saved at ${new Date().toLocaleTimeString()}`;
    run((state) => ({ ...state, saved, versions: withVersion(state.versions, { label, text }) }));
  });
}

/** Runs one file action at a time. The user can go on editing meanwhile. */
export async function whileBusy(busy: string, action: () => Promise<void>) {
  if (state.busy) return report(`Wait for this to finish, then try again: ${state.busy}`);
  run((state) => ({ ...state, busy, problem: undefined }));
  await action().catch((error) => report(messageOf(error)));
  run((state) => ({ ...state, busy: undefined }));
}
