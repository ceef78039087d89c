// Walks that give users every value of nested data with its path. A tag adds no step to a path: the `Tagged` is one
// value, and the members under it are its members.
//
// A part that the data holds twice has two paths, so nothing can be remembered, and the walks limit repetition instead.

import { callable } from "../../base/callbacks.js";
import { currentOf } from "../../base/drafts.js";
import { ExpansionGuard } from "../../base/expansion.js";
import { kindOf } from "../../base/kinds.js";
import { isNested, membersOf } from "../../base/members.js";
import { Trail, walk } from "../../base/trail.js";
import type { Path } from "./paths.js";
import { mapMembers } from "./rebuild.js";
import { taggedLike, untagged } from "./tags.js";
import type { Value } from "./value.js";

/** The keys and indexes that lead to a part of a `Value`. */
type ValuePath = readonly (string | number)[];

/**
 * Calls `change` for every value, the innermost first and the root last, and puts each result in its place. It does not
 * go inside its own results, and all that is unchanged is shared. Linear in the number of paths and their length.
 */
export function mapDeep(root: Value, change: (value: Value, path: ValuePath) => Value): Value;
/** As for a `Value`, in any data made of ordered maps, arrays, plain objects and tags. */
export function mapDeep(root: unknown, change: (value: unknown, path: Path) => unknown): unknown;
export function mapDeep(given: unknown, change: (value: never, path: never) => unknown): unknown {
  const transform = callable(change) as (value: unknown, path: Path) => unknown;
  const root = currentOf(given);
  const guard = new ExpansionGuard(root);

  return walk((trail) => {
    function visit(value: unknown, path: Path): unknown {
      if (typeof value !== "object") return transform(value, path);
      const content = untagged(value);
      const kind = kindOf(content);
      if (!isNested(kind)) return transform(value, path);
      trail.enter(content);
      const changed = mapMembers(content, kind, (member, key) => {
        guard.count(1);
        trail.at(key);
        return visit(member, [...path, key]);
      });
      trail.leave();
      return transform(changed === content ? value : taggedLike(value, changed), path);
    }

    return visit(root, []);
  });
}

/** Every value with its path, lazily: the outermost first, and members in order. Linear, as `mapDeep` is. */
export function entriesDeep(root: Value): Generator<[path: ValuePath, value: Value], undefined>;
/** As for a `Value`, in any data made of ordered maps, arrays, plain objects and tags. */
export function entriesDeep(root: unknown): Generator<[path: Path, value: unknown], undefined>;
export function entriesDeep(root: unknown): Generator<[Path, unknown], undefined> {
  // A draft is read now, since its recipe may have ended by the first step.
  return entriesFrom(currentOf(root));
}

// Nested generators would pass each entry up through every level, so this keeps a stack of its own.
function* entriesFrom(root: unknown): Generator<[Path, unknown], undefined> {
  const guard = new ExpansionGuard(root);
  const trail = new Trail();
  const open: Iterator<[key: unknown, member: unknown]>[] = [];

  function enter(value: unknown): void {
    const content = untagged(value);
    const kind = kindOf(content);
    if (!isNested(kind)) return;
    trail.enter(content);
    // A map gives its entries lazily, so a search that stops early does not read all of a large one.
    const members = kind === "ordered" ? (content as Iterable<[unknown, unknown]>) : membersOf(content, kind);
    open.push(members[Symbol.iterator]());
  }

  yield [[], root];
  enter(root);
  while (open.length > 0) {
    const next = open[open.length - 1].next();
    if (next.done) {
      open.pop();
      trail.leave();
      continue;
    }
    const [key, member] = next.value;
    guard.count(1);
    trail.at(key);
    yield [trail.path, member];
    enter(member);
  }
}
