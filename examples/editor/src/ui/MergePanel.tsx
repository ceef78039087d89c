import type { Conflict, Value } from "persistent-ordered-map";
import { memo } from "react";
import { nameOf } from "../document/paths";
import { counted, toYAML } from "../document/text";
import { type Merge, takeTheirs } from "../state/merge";
import { run } from "../state/store";

/** The outcome of the last merge. */
export const MergePanel = memo(function MergePanel({ merge }: { merge: Merge }) {
  const { name, conflicts } = merge;
  return (
    <section className="card merge" aria-label="Merge">
      <h2>
        Merged {name} <small>{counted(conflicts.length, "conflict")}</small>
        <button onClick={() => run((state) => ({ ...state, merge: undefined }))}>Close</button>
      </h2>
      {conflicts.length > 0 && (
        <ul>
          {conflicts.map((conflict, index) => (
            <li key={index}>
              <code>{nameOf(conflict.path)}</code>
              <button onClick={() => run(takeTheirs(merge, index))}>Take theirs</button>
              <dl>
                <dt>Yours</dt>
                <dd>{sideOf(conflict, conflict.mine, conflict.minePath)}</dd>
                <dt>Theirs</dt>
                <dd>{sideOf(conflict, conflict.theirs, conflict.theirsPath)}</dd>
              </dl>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
});

/** What one side did. `place` is where it has an entry that either side has moved or renamed. */
function sideOf({ kind }: Conflict, side: unknown, place: Conflict["path"] | undefined): string {
  if (kind === "move") return `(moved to ${place ? nameOf(place) : `position ${Number(side) + 1}`})`;
  if (side === undefined) return "(deleted)";
  return (place ? `(at ${nameOf(place)})\n` : "") + toYAML(side as Value);
}
