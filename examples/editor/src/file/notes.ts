// Notes are what a text says about a value besides its meaning: its spelling and its comments.

import type { Value } from "persistent-ordered-map";
import type { Locator } from "persistent-ordered-map/yaml";
import { containerOf, type Path } from "../document/paths";

/** The notes on one value. Only a scalar on one line has a `text`. */
export type Notes = { [Name in "text" | "comment" | "commentAbove"]?: string };

/** The notes on the value at a path. */
export function notesAt(at: Locator, path: Path, value: Value): Notes {
  const { text, comment, commentAbove } = at(path) ?? {};
  return { text: containerOf(value) || /[\r\n]/.test(text ?? "") ? undefined : text, comment, commentAbove };
}
