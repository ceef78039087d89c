import { canRedo, canUndo } from "persistent-ordered-map/history";
import { useEffect, useState } from "react";
import { counted } from "../document/text";
import { editComment } from "../state/comments";
import { add, deleteSelected, travel } from "../state/editing";
import { search } from "../state/navigation";
import type { Command, State } from "../state/state";
import { run } from "../state/store";
import { focusTree } from "./shortcuts";

const TYPING_PAUSE_MS = 150;

/** The search box, the count, and the buttons that act on the selection. */
export function Toolbar({ state }: { state: State }) {
  const { query, outline, history, selected } = state;
  const button = (label: string, command: Command, isEnabled = true) => (
    <button
      disabled={!isEnabled}
      onClick={() => {
        focusTree();
        run(command);
      }}
    >
      {label}
    </button>
  );
  return (
    <div className="toolbar">
      <SearchBox query={query} />
      <output className="count">
        {query ? counted(outline.matches, "match", "matches") : counted(outline.matches, "row")}
      </output>
      <span className="buttons">
        {button("Add", add("after"))}
        {button("Add inside", add("inside"))}
        <button onClick={() => editComment("comment")}>Comment</button>
        {button("Delete", deleteSelected, selected.size > 1 || !selected.has(0))}
        {button("Undo", travel(-1), canUndo(history))}
        {button("Redo", travel(1), canRedo(history))}
      </span>
    </div>
  );
}

/** A new query reads every row, so it waits for a pause in the typing. */
function SearchBox({ query }: { query: string }) {
  const [draft, setDraft] = useState<string>();
  function apply() {
    if (draft !== undefined) run(search(draft));
    setDraft(undefined);
  }
  useEffect(() => {
    const timer = setTimeout(apply, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  return (
    <input
      id="search"
      type="search"
      aria-label="Search"
      placeholder="Search"
      autoComplete="off"
      value={draft ?? query}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={apply}
      onKeyDown={(event) => event.key === "Enter" && focusTree()}
    />
  );
}
