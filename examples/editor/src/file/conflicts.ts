// A merge of three texts, with its conflicts in the words that the page shows.

import { equal } from "persistent-ordered-map";
import type { FileConflict } from "persistent-ordered-map/yaml";
import { nameOf } from "../document/paths";
import { type Format, merge, type Texts } from "./formats";

/** How a conflict is decided. Only a guess can be `"same"`, which accepts it. */
export type Choice = "mine" | "theirs" | "same";

/** The user's choices, by the ids of their conflicts. */
export type Choices = Readonly<Record<string, Choice>>;

/** A conflict, as the page shows it. */
export interface ShownConflict {
  readonly id: string;
  readonly name: string;
  /** If the merge only suspects that two entries are one, what it suspects. */
  readonly guess?: string;
  readonly options: readonly { readonly choice: Choice; readonly label: string; readonly text: string }[];
  readonly inForce: Choice;
}

/** The result of a merge under some choices. */
export interface Outcome {
  readonly text: string;
  readonly conflicts: readonly ShownConflict[];
}

const SIDES = ["mine", "theirs"] as const;
type Side = (typeof SIDES)[number];
type Conflict = Omit<FileConflict, "line">;

// A longer line is probably a whole minified file.
const LONGEST_LINE = 300;

/** Names a conflict in each run of one merge. An entry has two comments, which only their texts tell apart. */
function idOf({ kind, path, isGuess, isComment, mineText, theirsText }: Conflict): string {
  return JSON.stringify([kind, path, isGuess, isComment && [mineText, theirsText]]);
}

/** The user's side wins until they choose. In a guess, the side that still has the old entry does, so both are kept. */
const defaultFor = (conflict: Conflict): Side => (conflict.isGuess && !("mine" in conflict) ? "theirs" : "mine");

let known: { texts: Texts; runs: { text: string; conflicts: FileConflict[]; answers: Choice[] }[] } | undefined;

/** A large file is slow to merge, so a run of the same texts that got the same answers is used again. */
function mergeOnce(texts: Texts, format: Format, resolve: (conflict: Conflict) => Choice) {
  if (!known || !equal(known.texts, texts)) known = { texts, runs: [] };
  const earlier = known.runs.find(({ conflicts, answers }) => equal(conflicts.map(resolve), answers));
  if (earlier) return earlier;
  const result = merge(texts, format, resolve);
  known.runs.push({ ...result, answers: result.conflicts.map(resolve) });
  return result;
}

/** Merges the texts. With no choices at all, the other side wins every conflict. */
export function outcomeOf(texts: Texts, format: Format, choices?: Choices): Outcome {
  const choiceFor = (conflict: Conflict) => (choices ? (choices[idOf(conflict)] ?? defaultFor(conflict)) : "theirs");
  const { text, conflicts } = mergeOnce(texts, format, choiceFor);
  if (conflicts.length === 0) return { text, conflicts: [] };

  /** The winner brings its comments, so a merge that one side wins has that side's lines for each conflict. */
  function describerOf(side: Side) {
    const won = mergeOnce(texts, format, (conflict) => (choiceFor(conflict) === "same" ? "same" : side));
    const lines = won.text.split(/\r?\n/);
    const starts = new Map(won.conflicts.map((conflict) => [idOf(conflict), conflict.line - 1]));
    return (conflict: Conflict) => describe(conflict, side, lines, starts.get(idOf(conflict)));
  }

  const [mine, theirs] = SIDES.map(describerOf);
  const sidesOf = (conflict: Conflict): Pick<ShownConflict, "options"> => ({
    options: [
      { choice: "mine", label: "Yours", text: mine(conflict) },
      { choice: "theirs", label: "Theirs", text: theirs(conflict) },
    ],
  });
  const shown = conflicts.map((conflict) => ({
    id: idOf(conflict),
    name: (conflict.isComment ? "the comment on " : "") + nameOf(conflict.path),
    inForce: choiceFor(conflict),
    ...(conflict.isGuess ? guessOf(conflict) : sidesOf(conflict)),
  }));
  return { text, conflicts: shown };
}

/** The second text, with the changes from the first to the third laid over it, and where they replaced its own. */
export function overlay(texts: Texts, format: Format): { text: string; replaced: string[] } {
  const { text, conflicts } = merge(texts, format, () => "theirs");
  return { text, replaced: conflicts.map(({ path }) => nameOf(path)) };
}

function guessOf(conflict: Conflict): Pick<ShownConflict, "guess" | "options"> {
  // A side that no longer has the old entry gives the place of its look-alike, if it has one.
  const [mine, theirs] = SIDES.map((side) => (side in conflict ? undefined : conflict[`${side}Path`]));
  const who = mine && theirs ? "You and they" : mine ? "You" : "They";
  const lookAlike = [mine, theirs].flatMap((place) => (place ? nameOf(place) : [])).join(" and ");
  const guess = `${who} may have renamed or moved it to ${lookAlike}. Is that the same entry?`;
  const same = { choice: "same", label: "Same entry", text: "one entry, with the changes of both sides" } as const;
  const keeper = defaultFor(conflict);
  // Neither side has the old entry, so there is none to keep or to drop.
  if (!(keeper in conflict)) return { guess, options: [same, { choice: keeper, label: "Different", text: lookAlike }] };
  const old = nameOf(conflict[`${keeper}Path`] ?? conflict.path);
  return {
    guess,
    options: [
      same,
      { choice: keeper, label: "Keep both", text: `${old} and ${lookAlike}` },
      { choice: keeper === "mine" ? "theirs" : "mine", label: "Drop the old", text: `only ${lookAlike}` },
    ],
  };
}

/** What one side has or did. `start` is the index of the conflict's line among the lines in which that side won. */
function describe(conflict: Conflict, side: Side, lines: string[], start: number | undefined): string {
  const [written, place] = [conflict[`${side}Text`], conflict[`${side}Path`]];
  if (conflict.kind === "move") return `(moved to ${place ? nameOf(place) : `position ${Number(conflict[side]) + 1}`})`;
  if (written === undefined) return "(deleted)";
  const text = conflict.isComment || start === undefined ? written : withComments(written, lines, start);
  return place ? `(at ${nameOf(place)})\n${text}` : text;
}

/** The whole lines of the entry that starts at `start` and has the value `written`, and the comments above them. */
function withComments(written: string, lines: string[], start: number): string {
  const rows = written.trimEnd().split(/\r?\n/);
  const valueStart = lines.findIndex((line, index) => index >= start && line.includes(rows[0]));
  if (valueStart < 0 || lines[start].length > LONGEST_LINE) return written;
  let first = start;
  while (first > 0 && /^\s*(#|\/\/|\/\*)/.test(lines[first - 1])) first--;
  const indent = new RegExp(`^\\s{0,${lines[start].search(/\S|$/)}}`);
  return lines
    .slice(first, valueStart + rows.length)
    .map((line) => line.replace(indent, ""))
    .join("\n");
}
