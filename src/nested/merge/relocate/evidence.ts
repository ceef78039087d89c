// Which entry is which? On one side of a merge, a container is gone from its place and another is new. Content is weak
// evidence that they are one entry, since two lines of a cart are equal by chance. Sharing is strong evidence.
//
// The first row that fits decides, and a rival from a later row does not count against it.
//
// | The two                                                                      | Are                         |
// | ---------------------------------------------------------------------------- | --------------------------- |
// | are judged by `identify`                                                     | the same if it gives one id |
// | are empty, or have ids that differ, or one is just a node's list of children | different                   |
// | are one object, which no neighbour is too                                    | the same                    |
// | are similar and have one id, and their parents do not show that ids repeat   | the same                    |
// | have no id, and are parts of a deleted record and of a new one               | different                   |
// | are similar, with one key and three scalars, and keys do not repeat          | the same                    |
// | are equal, with three scalars, among them a string that no neighbour holds   | the same                    |
// | have one key or id, or are equal with two scalars, or mostly so with three   | a guess                     |
// | anything else                                                                | different                   |

import { SIMILAR_ANYWHERE } from "../../match/similar.js";
import { idsDiffer } from "../ids.js";
import type { TreeEntry } from "../tree-entry.js";
import type { Clues } from "./clues.js";

// Any two records of one kind are about half alike, so with no key or id it takes two fields in three.
const MOSTLY = 0.65;

/** The strength of each kind of evidence. An entry is followed on anything stronger than a guess. */
export const Strength = { none: 0, guess: 1, distinctive: 2, named: 3, oneObject: 4, declared: 5 } as const;

/** How strong the evidence is that a gone entry and a new one are the same. */
export function evidenceFor(gone: TreeEntry, added: TreeEntry, clues: Clues): number {
  const { side } = clues;
  if (side.isIdentified) {
    const id = side.identityOf(gone);
    return id !== undefined && side.equal(id, side.identityOf(added)) ? Strength.declared : Strength.none;
  }

  const [oldId, newId] = [side.idOf(gone), side.idOf(added)];
  const hasOneId = oldId !== undefined && newId !== undefined;
  if (gone.size === 0 || added.size === 0 || idsDiffer(oldId, newId)) return Strength.none;
  if (!hasOneId && clues.areChildrenOfTwoNodes(gone, added)) return Strength.none;

  if (gone.content === added.content && !clues.isConstant(gone) && !clues.isConstant(added)) return Strength.oneObject;

  const isSimilar = (): boolean => clues.similarity(gone, added) >= SIMILAR_ANYWHERE;
  if (hasOneId && isSimilar() && !clues.idsRepeat(gone, added)) return Strength.named;

  if (!hasOneId && clues.isInLoneRecord(gone) && clues.isInLoneRecord(added)) return Strength.none;

  const scalars = Math.min(clues.scalarsOf(gone).length, clues.scalarsOf(added).length);
  const hasOneKey = clues.haveOneKey(gone, added);
  if (hasOneKey && scalars >= 3 && isSimilar() && !clues.keysRepeat(gone, added)) return Strength.named;

  const areEqual = clues.areEqual(gone, added);
  if (areEqual && scalars >= 3 && clues.haveRareString(gone, added)) return Strength.distinctive;

  const isMostlyEqual = (): boolean => clues.similarity(gone, added) >= MOSTLY;
  const looksAlike = hasOneId || hasOneKey || (areEqual && scalars >= 2) || (scalars >= 3 && isMostlyEqual());
  return looksAlike ? Strength.guess : Strength.none;
}
