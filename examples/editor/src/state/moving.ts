// Commands that move the selected rows, and the place that a drag points at.

import { equal, isOrderedMap, type Value } from "persistent-ordered-map";
import { canMove, move, type Place } from "../document/edits";
import { containerOf, isWithin, nameOf, type Path, positionOf, sizeOf, valueAt } from "../document/paths";
import { rowsBetween } from "../document/rows";
import { nameOfAll } from "./editing";
import { selectedPaths } from "./navigation";
import { type Command, type State, withEdit } from "./state";

/** Moves the selected rows to one place, as one step. */
export function moveTo(place: Place): Command {
  return (state) => {
    const paths = selectedPaths(state);
    const root = state.history.present.root;
    if (!canMove(root, paths, place.parent))
      throw new Error("Entries can move only into a mapping, and items only into a list.");
    const isReorder = paths.every((path) => equal(path.slice(0, -1), place.parent));
    const series = isReorder ? `reorder ${nameOf(place.parent)}` : undefined;
    return withEdit(state, `Move ${nameOfAll(paths)}`, move(root, paths, place), { series });
  };
}

type Direction = "up" | "down" | "out" | "in";

/** Moves the selected rows past a neighbour, out of their parent, or into the container above them. */
export function nudge(direction: Direction): Command {
  return (state) => {
    const paths = selectedPaths(state);
    const place = paths.length ? placeToward(direction, state.history.present.root, paths) : undefined;
    return place ? moveTo(place)(state) : state;
  };
}

function placeToward(direction: Direction, root: Value, paths: Path[]): Place | undefined {
  const path = direction === "down" ? paths.at(-1)! : paths[0];
  const parent = path.slice(0, -1);
  const siblings = containerOf(valueAt(root, parent))!;
  const index = positionOf(root, path);
  if (direction === "up") return { parent, index: Math.max(index - 1, 0) };
  if (direction === "down") return { parent, index: Math.min(index + 2, sizeOf(siblings)) };
  if (direction === "out") return parent.length ? placeAfter(root, parent) : undefined;
  if (index === 0) return undefined;
  const above = [...parent, isOrderedMap(siblings) ? siblings.keyAt(index - 1)! : index - 1];
  const target = containerOf(valueAt(root, above));
  return target && { parent: above, index: sizeOf(target) };
}

/**
 * Where dragged rows would land in the gap above row `gap`. A gap at the end of a container also belongs to the
 * containers around it, so the place nearest to `depth` is chosen.
 */
export function dropPlace({ outline, history }: State, paths: Path[], gap: number, depth: number): Place | undefined {
  const root = history.present.root;
  const [above, below] = rowsBetween(outline, gap - 1, gap + 1);
  const places: Place[] = above.node.isFolded ? [] : [{ parent: above.path, index: 0 }];
  for (let path = above.path; path.length && !(below && isWithin(below.path, path)); path = path.slice(0, -1))
    places.push(placeAfter(root, path));
  const distance = ({ parent }: Place) => Math.abs(parent.length + 1 - depth);
  return places.filter(({ parent }) => canMove(root, paths, parent)).sort((a, b) => distance(a) - distance(b))[0];
}

const placeAfter = (root: Value, path: Path): Place => ({
  parent: path.slice(0, -1),
  index: positionOf(root, path) + 1,
});
