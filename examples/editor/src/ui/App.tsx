import { useSyncExternalStore } from "react";
import { getState, report, subscribe } from "../state/store";
import { DiffPanel } from "./DiffPanel";
import { FileBar } from "./FileBar";
import { HistoryPanel } from "./HistoryPanel";
import { MergePanel } from "./MergePanel";
import { Toolbar } from "./Toolbar";
import { Tree } from "./Tree";

const HINTS = [
  ["Enter", "or double-click to edit"],
  ["F2", "rename"],
  ["C", "comment"],
  ["Shift+C", "comment above"],
  ["N", "add"],
  ["Shift+N", "add inside"],
  ["Shift+↑↓", "select"],
  ["Alt+arrows", "move"],
  ["Del", "delete"],
  ["Ctrl+Z", "undo"],
  ["Ctrl+S", "save"],
];

/** The whole editor. */
export function App() {
  const state = useSyncExternalStore(subscribe, getState);
  return (
    <div className="app">
      <FileBar state={state} />
      {state.problem && (
        <p className="problem">
          <span role="alert">{state.problem}</span>
          <button onClick={() => report()}>Dismiss</button>
        </p>
      )}
      <main>
        <section className="card document" aria-label="Document">
          <Toolbar state={state} />
          <Tree state={state} />
        </section>
        <aside>
          {state.merge && <MergePanel merge={state.merge} state={state} />}
          <DiffPanel file={state.file} doc={state.history.present} />
          <HistoryPanel history={state.history} />
        </aside>
      </main>
      <footer>
        {HINTS.map(([keys, action]) => (
          <span key={keys}>
            <kbd>{keys}</kbd> {action}
          </span>
        ))}
      </footer>
    </div>
  );
}
