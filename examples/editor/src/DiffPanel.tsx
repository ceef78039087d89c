import type { Change } from "persistent-ordered-map";
import { textOf } from "./documents";
import { type Row, selectLastStep, useEditorState } from "./store";

const CHANGES_SHOWN = 50;

const count = (number: number) => number.toLocaleString("en-US");

function detailOf(change: Change<string, Row>): string {
  if (change.op === "move") return `row ${count(change.from + 1)} → row ${count(change.to + 1)}`;
  if (change.op === "update") return `${textOf(change.from.value)} → ${textOf(change.to.value)}`;
  return `row ${count(change.index + 1)}: ${textOf(change.value.value)}`;
}

/** The diff between the last two versions. */
export function DiffPanel() {
  const changes = useEditorState(selectLastStep);
  return (
    <aside aria-label="Last step">
      <h2>Last step</h2>
      <p className="hint">
        {changes
          ? `${count(changes.length)} ${changes.length === 1 ? "change" : "changes"}`
          : "Edit a row to see its diff."}
      </p>
      <ol>
        {changes?.slice(0, CHANGES_SHOWN).map((change, i) => (
          <li key={i}>
            <span className={`op ${change.op}`}>{change.op}</span> <code>{change.key}</code>
            <p>{detailOf(change)}</p>
          </li>
        ))}
      </ol>
      {changes && changes.length > CHANGES_SHOWN && (
        <p className="hint">and {count(changes.length - CHANGES_SHOWN)} more</p>
      )}
    </aside>
  );
}
