// The first stage of a merge: it links the ends of each relocation in the sides, and finds what both sides added.

import { Sketches } from "../../match/sketch.js";
import type { Conflicts } from "../conflicts.js";
import type { Side, Sides } from "../side.js";
import type { TreeEntry } from "../tree-entry.js";
import { RelocationSearch } from "./find.js";
import { askAboutGuesses } from "./guesses.js";

/** An entry that both sides added, which `identify` shows to be one. It needs one place, as a relocated entry does. */
export type Arrival = readonly [mine: TreeEntry, theirs: TreeEntry];

/** Links the relocations of both sides, and gives the arrivals. */
export function findRelocations(sides: Sides, conflicts: Conflicts): Arrival[] {
  const searches = sides.map((side) => new RelocationSearch(side));
  for (const search of searches) search.run();
  const [{ isIdentified }] = sides;
  if (!isIdentified) askAboutGuesses(sides, searches, conflicts);
  for (const side of sides) side.separateRelocated();
  return isIdentified ? arrivalsIn(sides, searches) : [];
}

function arrivalsIn(sides: Sides, searches: readonly RelocationSearch[]): Arrival[] {
  const ids = new Sketches([], []);
  const [myNew, theirNew] = sides.map((side, i) => {
    const byId = new Map<number, TreeEntry | undefined>();
    for (const entry of searches[i].added) {
      if (side.identityOf(entry) === undefined) continue;
      // An id that two new entries have is no id.
      const id = ids.label(side.identityOf(entry));
      byId.set(id, byId.has(id) ? undefined : entry);
    }
    return byId;
  });

  const others = new Map<TreeEntry | undefined, TreeEntry>();
  const arrivals: Arrival[] = [];
  for (const [id, mine] of myNew) {
    const theirs = theirNew.get(id);
    if (!mine || !theirs) continue;
    others.set(mine, theirs).set(theirs, mine);
    arrivals.push([mine, theirs]);
  }
  // One version of an arrival is taken whole, so what lies in both of its versions is there once already.
  const carrierOf = (entry: TreeEntry, side: Side): TreeEntry | undefined =>
    entry.ancestors.find((outer) => others.has(outer) || side.relocated.has(outer));
  return arrivals.filter(([mine, theirs]) => {
    const carrier = others.get(carrierOf(mine, sides[0]));
    return !carrier || carrier !== carrierOf(theirs, sides[1]);
  });
}
