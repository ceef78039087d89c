import { counted } from "../document/text";
import type { Choice, ShownConflict } from "../file/conflicts";
import { cancelMerge, changeBase, choose, type Merge, outcomeIn } from "../state/merge";
import type { State } from "../state/state";
import { run } from "../state/store";

/** The last merge: its base, and its conflicts with the side that is in force. */
export function MergePanel({ merge, state }: { merge: Merge; state: State }) {
  const { conflicts } = outcomeIn(merge, state.history);
  const { versions } = merge.before;
  const isBusy = !!state.busy;
  return (
    <section className="card merge" aria-label="Merge">
      <h2>
        Merged {merge.copy.name} <small>{counted(conflicts.length, "conflict")}</small>
        <button disabled={isBusy} onClick={() => cancelMerge(merge)}>
          Cancel merge
        </button>
        <button disabled={isBusy} onClick={() => run((state) => ({ ...state, merge: undefined }))}>
          Done
        </button>
      </h2>
      <label className="base">
        Base: the copy was made from
        <select
          disabled={isBusy}
          value={versions.indexOf(merge.base)}
          onChange={(event) => changeBase(merge, versions[+event.target.value])}
        >
          {versions.map(({ label }, index) => (
            <option key={index} value={index}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {merge.isUnrelated && (
        <p className="notice">
          This copy has little in common with the base, so most of your document counts as deleted. If it is the wrong
          file, cancel the merge.
        </p>
      )}
      <ul>
        {conflicts.map((conflict) => (
          <ConflictView key={conflict.id} conflict={conflict} onChoose={(choice) => choose(merge, conflict, choice)} />
        ))}
      </ul>
    </section>
  );
}

function ConflictView({ conflict, onChoose }: { conflict: ShownConflict; onChoose(choice: Choice): void }) {
  const { name, guess, options, inForce } = conflict;
  return (
    <li>
      <code>{name}</code>
      {guess && <p className="notice">{guess}</p>}
      {options.map(({ choice, label, text }) => (
        <button
          key={choice}
          className="side"
          aria-pressed={choice === inForce}
          onClick={() => choice !== inForce && onChoose(choice)}
        >
          <span>{label}</span> <samp>{text}</samp>
        </button>
      ))}
    </li>
  );
}
