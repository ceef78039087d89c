import { type ChangeEvent, useMemo, useRef } from "react";
import { largeSample } from "../file/samples";
import { merge } from "../state/merge";
import { hasUnsavedEdits, type State } from "../state/state";
import { open, save } from "../state/store";
import { focusTree } from "./shortcuts";

/** The title, and the buttons that act on whole files. */
export function FileBar({ state }: { state: State }) {
  const isUnsaved = useMemo(() => hasUnsavedEdits(state), [state.history, state.saved]);
  const disabled = !!state.busy;
  return (
    <header onClick={focusTree}>
      <h1>Ordered map editor</h1>
      <span className="status" role="status">
        {state.busy ?? (isUnsaved ? "Unsaved edits" : "Drop a YAML or JSON file here")}
      </span>
      <button disabled={disabled} onClick={() => open(largeSample())}>
        Load 100,000 rows
      </button>
      <FileButton label="Open" disabled={disabled} onFile={open} />
      <FileButton label="Merge a newer copy" disabled={disabled} onFile={merge} />
      <button className="primary" disabled={disabled} onClick={save}>
        Save
      </button>
    </header>
  );
}

function FileButton({ label, disabled, onFile }: { label: string; disabled: boolean; onFile: (file: File) => void }) {
  const input = useRef<HTMLInputElement>(null);
  function onChange({ target }: ChangeEvent<HTMLInputElement>) {
    if (target.files?.length) onFile(target.files[0]);
    // Choosing the same file again, once it is mended, must count as a change.
    target.value = "";
  }
  return (
    <>
      <button disabled={disabled} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input ref={input} type="file" hidden onChange={onChange} />
    </>
  );
}
