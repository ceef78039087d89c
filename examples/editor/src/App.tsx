import { canRedo, canUndo } from "persistent-ordered-map/history";
import { type ChangeEvent, useEffect, useRef, useState } from "react";
import { useDispatch } from "react-redux";
import { DiffPanel } from "./DiffPanel";
import { downloadRows, readRows } from "./documents";
import { RowList } from "./RowList";
import { history, rows, select, useEditorState } from "./store";
import { useEditing } from "./useEditing";

/** The whole editor. */
export function App() {
  const dispatch = useDispatch();
  const entities = useEditorState(select.selectEntities);
  const mayUndo = useEditorState(canUndo);
  const mayRedo = useEditorState(canRedo);
  const [problem, setProblem] = useState<string>();
  const editing = useEditing(setProblem);
  const fileInput = useRef<HTMLInputElement>(null);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      // A text field has an undo of its own.
      if (!(event.ctrlKey || event.metaKey) || event.target instanceof HTMLTextAreaElement) return;
      const key = event.key.toLowerCase();
      if (key !== "z" && key !== "y") return;
      event.preventDefault();
      dispatch(key === "y" || event.shiftKey ? history.redo() : history.undo());
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [dispatch]);

  async function importFile({ target }: ChangeEvent<HTMLInputElement>) {
    const file = target.files?.[0];
    if (!file) return;
    try {
      dispatch(rows.imported(await readRows(file)));
      editing.select(0);
      setProblem(undefined);
    } catch (error) {
      setProblem(`${file.name}: ${(error as Error).message}`);
    }
    // Choosing the same file again, once it is mended, must count as a change.
    target.value = "";
  }

  return (
    <div className="app">
      <header>
        <h1>Ordered map editor</h1>
        <span className="total">{entities.size.toLocaleString("en-US")} rows</span>
        <button className="primary" onClick={editing.add}>
          Add row
        </button>
        <button disabled={!mayUndo} onClick={() => dispatch(history.undo())} title="Ctrl+Z">
          Undo
        </button>
        <button disabled={!mayRedo} onClick={() => dispatch(history.redo())} title="Ctrl+Shift+Z">
          Redo
        </button>
        <button onClick={() => fileInput.current?.click()}>Import YAML</button>
        <button onClick={() => downloadRows(entities)}>Export YAML</button>
        <input ref={fileInput} type="file" accept=".yaml,.yml,.json" hidden onChange={importFile} />
      </header>
      {problem && (
        <p className="problem" role="alert">
          <span>{problem}</span>
          <button onClick={() => setProblem(undefined)}>Dismiss</button>
        </p>
      )}
      <main>
        <RowList editing={editing} />
        <DiffPanel />
      </main>
      <footer>
        <kbd>↑</kbd> <kbd>↓</kbd> select · <kbd>Alt</kbd>+<kbd>↑</kbd> <kbd>↓</kbd> move · <kbd>F2</kbd> rename ·{" "}
        <kbd>Enter</kbd> edit · <kbd>N</kbd> add · <kbd>Del</kbd> delete · <kbd>Ctrl</kbd>+<kbd>Z</kbd> undo ·{" "}
        <kbd>Ctrl</kbd>+<kbd>Y</kbd> redo
      </footer>
    </div>
  );
}
