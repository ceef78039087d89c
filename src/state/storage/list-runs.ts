// Shortens the members of an array, a plain object or a native collection, where they repeat an earlier node's.
//
// An edit copies such a container whole, so its versions share no memory and have to be compared member by member.
// The stretches that agree are written as runs, which point into the earlier node.

import { Relatives } from "./relatives.js";
import type { Item, StoredNode, StoredRun } from "./stored-format.js";

interface StoredList {
  readonly node: number;
  readonly items: readonly Item[];
}

// A shorter list, or a shorter run, saves too few bytes to pay for the search.
const MIN_LENGTH = 32;
const MIN_RUN = 6;
// One edit leaves about this many members: the runs around it, and what it wrote.
const ONE_EDIT = 6;

/** The long lists of members stored so far. Equal items must be identical. */
export class ListRuns {
  /** How many members the lists have. */
  weight = 0;
  readonly #relatives = new Relatives<StoredList>();

  /** Takes a list that is stored already, as the node with this number. */
  adopt(members: readonly unknown[], node: number, itemOf: (member: unknown) => Item): void {
    if (members.length >= MIN_LENGTH) this.shorten(["array", ...members.map(itemOf)], node);
  }

  /** What to write for a node of items that gets this number: a node with runs, if that halves its length. */
  shorten(whole: StoredNode, node: number): StoredNode {
    if (whole.length <= MIN_LENGTH) return whole;
    const items = whole.slice(1) as Item[];
    this.weight += items.length;
    const search = this.#relatives.search();
    for (const item of items) search.member(item, null);
    let best: readonly (Item | StoredRun)[] = items;
    for (const base of search.relatives()) {
      if (base.items.length > 2 * items.length) continue;
      const members = withRuns(items, base);
      if (members.length < Math.min(best.length, items.length / 2)) best = members;
      if (best.length <= ONE_EDIT) break;
    }
    if (best !== items) for (const member of best) search.remember(member, null);
    search.finish({ node, items });
    return best === items ? whole : [whole[0], ...best];
  }
}

function withRuns(items: readonly Item[], base: StoredList): (Item | StoredRun)[] {
  const members: (Item | StoredRun)[] = [];
  let positions: Map<Item, number> | undefined;
  let shift = 0;
  // The format lets a node take no more members than the earlier node has.
  let allowance = base.items.length;
  for (let at = 0; at < items.length;) {
    const lengthFrom = (start: number): number => {
      const most = start < 0 ? 0 : Math.min(allowance, items.length - at, base.items.length - start);
      let length = 0;
      while (length < most && items[at + length] === base.items[start + length]) length++;
      return length;
    };
    // A run goes on as the last one did, or lines up with the end, or starts wherever the earlier node has this item.
    const [onward, fromEnd] = [at + shift, at + base.items.length - items.length];
    let start = lengthFrom(onward) >= lengthFrom(fromEnd) ? onward : fromEnd;
    if (lengthFrom(start) < MIN_RUN) start = (positions ??= positionsOf(base.items)).get(items[at]) ?? -1;
    const length = lengthFrom(start);
    if (length < MIN_RUN) {
      members.push(items[at++]);
    } else {
      members.push(["run", base.node, start, length]);
      shift = start - at;
      at += length;
      allowance -= length;
    }
  }
  return members;
}

function positionsOf(items: readonly Item[]): Map<Item, number> {
  const positions = new Map<Item, number>();
  items.forEach((item, position) => positions.set(item, position));
  return positions;
}
