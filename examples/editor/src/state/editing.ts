// Commands that change keys and values, add and delete rows, and go through the history.

import { applyPatch, type DeepPatch, diffDeep, OrderedMap, type Value } from "persistent-ordered-map";
import { redo, undo } from "persistent-ordered-map/history";
import { encodeJSON } from "persistent-ordered-map/json";
import { insert, remove, rename } from "../document/edits";
import { containerOf, nameOf, type Path, positionOf, setAt, sizeOf, valueAt } from "../document/paths";
import { indexOf } from "../document/rows";
import { counted } from "../document/text";
import type { Revision } from "../file/editions";
import { cursorRow, search, selectedPaths, toggleFold } from "./navigation";
import { type Command, type State, withEdit, withHistory, withSelection, withStep } from "./state";

/** Names some rows in a step's label. */
export const nameOfAll = (paths: Path[]) => (paths.length === 1 ? nameOf(paths[0]) : counted(paths.length, "row"));

/** Opens the text field on the cursor's key. An item of a list has none. */
export const editKey: Command = (state) =>
  typeof cursorRow(state).path.at(-1) === "string" ? { ...withSelection(state), field: { part: "key" } } : state;

/** Opens the text field on the cursor's value. A container with members is folded or unfolded instead. */
export const editValue: Command = (state) => {
  const container = containerOf(cursorRow(state).node.value);
  return container && sizeOf(container) ? toggleFold(state) : { ...withSelection(state), field: { part: "value" } };
};

/** Closes the text field. If its row was new, the row goes too. */
export const cancelField: Command = (state) => withHistory(state, state.field?.beforeAdding ?? state.history);

/** Takes the key in the text field. A new row goes on to its value if `thenValue` is set. */
export function commitKey(key: string, thenValue: boolean): Command {
  return (state) => {
    const { path } = cursorRow(state);
    const root = rename(state.history.present.root, path, key);
    const next = commit(state, `Rename ${nameOf(path)} to ${key}`, root, path.with(-1, key));
    const beforeAdding = state.field?.beforeAdding;
    return beforeAdding && thenValue ? { ...next, field: { part: "value", beforeAdding } } : next;
  };
}

/** Takes the value in the text field. `spelling` is how it was typed, if the encoder might write it otherwise. */
export function commitValue(value: Value, spelling?: string): Command {
  return (state) => {
    // This throws for what JSON cannot hold, such as a tag.
    if (state.file.format === "json") encodeJSON(value);
    const { path } = cursorRow(state);
    if (state.file.format === "stream" && !path.length && !Array.isArray(value))
      throw new Error("This row is the list of the file's documents. Add a document inside it.");
    const root = setAt(state.history.present.root, path, value);
    // A spelling that cannot stand here, such as 0644 in JSON, gives way to the usual one, which the row then shows.
    if (spelling) return commit(state, `Edit ${nameOf(path)}`, root, path, { annotation: { path, text: spelling } });
    // Keys say which entry is which, but two edited items of a list can look as if they had changed places.
    const series = path.every((key) => typeof key === "string") ? "edit" : undefined;
    return commit(state, `Edit ${nameOf(path)}`, root, path, { series });
  };
}

/** A new row's key and value are recorded on the history from before it, so that all of it is one step. */
function commit(state: State, label: string, root: Value, path: Path, revision?: Revision): State {
  const before = state.field?.beforeAdding;
  const start = { ...state, history: before ?? state.history };
  const next = withStep(
    start,
    before ? `Add ${nameOf(path)}` : label,
    root,
    before ? { annotation: revision?.annotation } : revision,
  );
  return withSelection(next, [indexOf(next.outline, path)]);
}

/** Adds a row after the cursor's, or at the end of the cursor's container, and opens its text field. */
export function add(where: "after" | "inside"): Command {
  return (searched) => {
    // A search would hide the new row.
    const state = search("")(searched);
    const { path, node } = cursorRow(state);
    const isInside = where === "inside" || path.length === 0;
    const parent = isInside ? path : path.slice(0, -1);
    let root = state.history.present.root;
    if (isInside && node.value === null) root = setAt(root, path, OrderedMap.empty());
    const container = containerOf(valueAt(root, parent));
    if (!container) throw new Error("Only a mapping or a list has rows inside it. Set this value to {} or [] first.");

    const isList = Array.isArray(container);
    let key = "new-key";
    for (let n = 2; !isList && valueAt(container, [key]) !== undefined; n++) key = `new-key-${n}`;
    const index = isInside ? sizeOf(container) : positionOf(root, path) + 1;
    const edited = insert(root, { parent, index }, [[key, null]]);
    const next = withEdit(state, `Add ${nameOf([...parent, ...edited.keys])}`, edited);
    return { ...next, field: { part: isList ? "value" : "key", beforeAdding: state.history } };
  };
}

/** Deletes the selected rows as one step. */
export const deleteSelected: Command = (state) => {
  const paths = selectedPaths(state);
  if (paths.length === 0) return state;
  const cursor = indexOf(state.outline, paths[0])!;
  const root = remove(state.history.present.root, paths);
  return withStep({ ...state, cursor }, `Delete ${nameOfAll(paths)}`, root, { series: "delete" });
};

/** Gives aliases the new values of their anchors. */
export function updateAliases(edits: DeepPatch): Command {
  return (state) =>
    withStep(state, "Update aliases", applyPatch(state.history.present.root, edits), { updatesAliases: true });
}

/** Undoes (below 0) or redoes some steps, and goes to the first row that this changed. */
export function travel(steps: number): Command {
  return (state) => {
    const history = steps < 0 ? undo(state.history, -steps) : redo(state.history, steps);
    const changes = diffDeep(state.history.present.root, history.present.root);
    const change = changes.find(({ op }) => op !== "delete") ?? changes.at(0);
    if (!change) return withHistory(state, history);
    const path = (
      change.op === "move" && change.in === "array" ? change.path.with(-1, change.to) : change.path
    ) as Path;
    // A row that is gone leaves the cursor where it stood.
    const cursor = indexOf(state.outline, path) ?? state.cursor;
    const next = withHistory({ ...state, cursor }, history);
    return withSelection(next, [indexOf(next.outline, path)]);
  };
}
