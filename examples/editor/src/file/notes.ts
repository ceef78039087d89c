// Notes are what a text says about a value besides its meaning: its spelling and its comments.

import type { Value } from "persistent-ordered-map";
import type { Annotation, Locator } from "persistent-ordered-map/yaml";
import { containerOf, type Key, type Path } from "../document/paths";
import { type Format, locate, rewrite } from "./formats";

/** The notes on one value. Only a scalar on one line has a `text`. */
export type Notes = { [Name in "text" | "comment" | "commentAbove"]?: string };

/** The notes on the value at a path. */
export function notesAt(at: Locator, path: Path, value: Value): Notes {
  const { text, comment, commentAbove } = at(path) ?? {};
  return { text: containerOf(value) || /[\r\n]/.test(text ?? "") ? undefined : text, comment, commentAbove };
}

/**
 * `root` written into their text, with the notes that mine has changed since the base. Writing it into all three first
 * gives them the same paths, however each side has moved or renamed the entries.
 */
export function mergeTexts(base: string, mine: string, theirs: string, format: Format, root: Value): string {
  // What they deleted, and the user has brought back, keeps its notes.
  const source = rewrite(theirs, format, root, { otherSources: [mine] });
  if (mine === base) return source;
  const [inBase, inMine] = [base, mine].map((text) => locate(rewrite(text, format, root), format));
  const inTheirs = locate(source, format);
  const annotations: Annotation[] = [];
  // An alias leads to the same place as its anchor.
  const seen = new Set<string>();

  function visit(value: Value, path: Path) {
    const { start, end } = inTheirs(path) ?? {};
    const [old, my, their] = [inBase, inMine, inTheirs].map((at) => notesAt(at, path, value));
    for (const name of ["text", "comment", "commentAbove"] as const) {
      const place = `${start} ${end} ${name}`;
      if (my[name] === old[name] || my[name] === their[name] || seen.has(place)) continue;
      seen.add(place);
      const both = their[name] === old[name] ? [my[name]] : [their[name], my[name]];
      // Where both sides have changed a comment, neither is lost.
      const comment = both.filter(Boolean).join(name === "comment" ? "; " : "\n") || null;
      annotations.push(name === "text" ? { path, text: my.text } : { path, [name]: comment });
    }
    containerOf(value)?.forEach((member: Value, key: Key) => visit(member, [...path, key]));
  }

  visit(root, []);
  return rewrite(source, format, root, { annotations });
}
