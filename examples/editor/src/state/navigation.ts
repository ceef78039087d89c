// Commands that leave the document as it is: selecting, folding and searching.

import { createOutliner } from "../document/outline";
import { type Container, containerOf, type Path } from "../document/paths";
import { indexOf, rowAt, rowsBetween } from "../document/rows";
import { type Command, type State, withSelection } from "./state";

/** The row that the cursor is on. */
export const cursorRow = (state: State) => rowAt(state.outline, state.cursor);

/** The selected paths in order, without the root and without those inside another selected row. */
export function selectedPaths({ selected, outline }: State): Path[] {
  const indexes = [...selected].sort((a, b) => a - b);
  const paths: Path[] = [];
  let next = 1;
  for (const { index, path, node } of rowsBetween(outline, indexes[0], indexes.at(-1)! + 1)) {
    if (index < next || !selected.has(index)) continue;
    paths.push(path);
    next = index + node.height;
  }
  return paths;
}

/** Selects one row, or all the rows from the anchor to it, or adds it to the selection or takes it out. */
export function select(index: number, mode?: "range" | "toggle"): Command {
  return (state) => {
    const cursor = Math.max(0, Math.min(index, state.outline.height - 1));
    const { anchor, selected } = state;
    if (mode === "range") {
      const step = Math.sign(cursor - anchor);
      const range = Array.from({ length: Math.abs(cursor - anchor) + 1 }, (_, i) => anchor + i * step);
      return withSelection(state, range);
    }
    if (mode !== "toggle") return withSelection(state, [cursor]);
    if (!selected.has(cursor)) return withSelection(state, [...selected, cursor]);
    return withSelection(state, [...selected.difference(new Set([cursor]))]);
  };
}

/** Shows only the rows that match. It opens every fold, so that no match is hidden. */
export function search(query: string): Command {
  return (state) => (query === state.query ? state : withOutliner(state, query, new Set()));
}

/** Folds or unfolds the container at the cursor. */
export const toggleFold: Command = (state) => {
  const container = containerOf(cursorRow(state).node.value);
  if (!container || state.cursor === 0) return state;
  return withOutliner(state, state.query, state.folded.symmetricDifference(new Set([container])));
};

/** Folds an open container, or else goes to the parent. */
export const foldOrLeave: Command = (state) => {
  const { node, path } = cursorRow(state);
  return node.height > 1 ? toggleFold(state) : withSelection(state, [indexOf(state.outline, path.slice(0, -1))]);
};

/** Unfolds a folded container, or else goes to its first child. */
export const unfoldOrEnter: Command = (state) => {
  const { node, index } = cursorRow(state);
  return node.isFolded ? toggleFold(state) : select(node.height > 1 ? index + 1 : index)(state);
};

function withOutliner(state: State, query: string, folded: ReadonlySet<Container>): State {
  const outliner = createOutliner(query, folded);
  const outline = outliner(state.history.present.root);
  const cursor = indexOf(outline, cursorRow(state).path) ?? 0;
  return withSelection({ ...state, query, folded, outliner, outline }, [cursor]);
}
