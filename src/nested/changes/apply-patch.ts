// Applies changes one by one, and checks each against the data before it is made.
//
// The containers along the current change's path are kept open for editing. A diff lists the changes inside one
// container together, so each container is copied once. The input is never written to.

import { describe, mismatch } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { equal } from "../../map/equal.js";
import { isOrderedMap, type OrderedMap } from "../../map/ordered-map.js";
import { taggedLike, untagged } from "../values/tags.js";
import type { AnyOrderedMap } from "./containers.js";
import { type ContainerEditor, editorOf, MapEditor } from "./editors.js";
import { type AnyChange, type ByKind, checkForm, type DeepChange, deepened, isDeep, type PatchOf } from "./patch.js";

const NAMES = { map: "an OrderedMap", array: "an array", object: "a plain object" };

/**
 * A map after a patch from `diff`, or any nested data after a patch from `diffDeep`. A patch that is malformed or does
 * not fit throws `PATCH_CONFLICT`. The result shares every part that the patch does not touch. Each change takes
 * O(log n) in each map on its path.
 */
export function applyPatch<K, V, T = OrderedMap<K, V>, C = unknown>(
  value: T & (OrderedMap<K, V> | ByKind<C, never, unknown, unknown>),
  patch: PatchOf<C, K, V>,
): ByKind<C, OrderedMap<K, V>, T, unknown extends T ? OrderedMap<K, V> : T>;
export function applyPatch(root: unknown, patch: readonly AnyChange[]): unknown {
  checkForm(patch);
  const changes = patch.map((change) => (isDeep(change) ? change : deepened(change, [])));
  if (kindOf(root) === "ordered" && changes.every(({ path }) => path.length === 1)) {
    return (root as AnyOrderedMap).batch((draft) => {
      const editor = new MapEditor(draft);
      changes.forEach((change, step) => applyChange(editor, change.path[0], change, step));
    });
  }
  if (!isOrderedMap(root) && !patch.every(isDeep)) throw mismatch("an OrderedMap", root);

  const open = new OpenPath(root);
  changes.forEach((change, step) => {
    const keys = [0, ...change.path];
    applyChange(open.parentOf(keys, change, step), keys.at(-1), change, step);
  });
  return open.finish();
}

/** The open containers, from the outside in. The root stands in an array of one, so that it has a parent too. */
class OpenPath {
  readonly #levels: { readonly key?: unknown; readonly original?: unknown; readonly editor: ContainerEditor }[];

  constructor(root: unknown) {
    this.#levels = [{ editor: editorOf([root])! }];
  }

  /** Opens the containers that these keys lead through, and gives the one that holds the last key. */
  parentOf(keys: readonly unknown[], change: DeepChange, step: number): ContainerEditor {
    const levels = this.#levels;
    let depth = 1;
    while (depth < levels.length && depth < keys.length && Object.is(levels[depth].key, keys[depth - 1])) depth++;
    this.#closeTo(depth);
    for (; depth < keys.length; depth++) {
      const [key, { editor: parent }] = [keys[depth - 1], levels[depth - 1]];
      const fail = (problem: string): OrderedError => conflict(change, step, problem, change.path.slice(0, depth - 1));
      if (!parent.accepts(key) || parent.indexOf(key) < 0) throw fail(NO_SUCH_KEY);
      const original = parent.get(key);
      const editor = editorOf(untagged(original));
      if (!editor) throw fail(`expected a mapping or an array to change inside, found ${describe(original)}`);
      levels.push({ key, original, editor });
    }
    return levels[depth - 1].editor;
  }

  finish(): unknown {
    this.#closeTo(1);
    return this.#levels[0].editor.get(0);
  }

  #closeTo(depth: number): void {
    while (this.#levels.length > depth) {
      const { key, original, editor } = this.#levels.pop()!;
      this.#levels.at(-1)!.editor.set(key, taggedLike(original, editor.finish()));
    }
  }
}

const NO_SUCH_KEY = "expected the key to be present, found no such entry";

function applyChange(editor: ContainerEditor, key: unknown, change: DeepChange, step: number): void {
  const index = placeOf(change, key);
  const problem = problemWith(editor, key, index, change);
  if (problem) throw conflict(change, step, problem, [...change.path]);
  if (change.op === "update") editor.set(key, change.to);
  else if (change.op === "move") editor.move(key, change.to);
  else if (change.op === "insert") editor.insert(key, index!, change.value);
  else editor.delete(key);
}

/** Where a change expects its entry to be, or puts it. */
function placeOf(change: DeepChange, key: unknown): number | undefined {
  if (change.op === "update") return undefined;
  if (change.op === "move") return change.from;
  return change.in === "map" ? change.index : change.in === "array" ? (key as number) : 0;
}

/** Why a change does not fit, if it does not. */
function problemWith(
  editor: ContainerEditor,
  key: unknown,
  place: number | undefined,
  change: DeepChange,
): string | undefined {
  if (change.op !== "update" && change.in !== editor.kind) {
    return `expected the entry to be in ${NAMES[change.in]}, found ${NAMES[editor.kind]}`;
  }
  if (!editor.accepts(key)) return `expected a key of ${NAMES[editor.kind]}, found ${describe(key)}`;
  const index = editor.indexOf(key);
  if (change.op === "insert") {
    if (index >= 0 && editor.kind === "object") return "expected the key to be absent, found it";
    if (index >= 0 && editor.kind === "map") return `expected the key to be absent, found it at index ${index}`;
    return place! > editor.size ? `expected an index up to ${editor.size}, found ${place}` : undefined;
  }
  if (index < 0) return NO_SUCH_KEY;
  if (index !== (place ?? index)) return `expected the key at index ${place}, found it at ${index}`;
  if (change.op === "move") {
    return change.to >= editor.size ? `expected an index under ${editor.size}, found ${change.to}` : undefined;
  }
  const expected = change.op === "update" ? change.from : change.value;
  const found = editor.get(key);
  if (equal(found, expected)) return undefined;
  const [wanted, actual] = [describe(expected), describe(found)];
  return wanted === actual
    ? `expected the value that the patch holds, found ${actual} that differs from it`
    : `expected ${wanted}, found another value: ${actual}`;
}

function conflict(change: DeepChange, step: number, problem: string, path: unknown[]): OrderedError {
  return new OrderedError("PATCH_CONFLICT", `change ${step} (${change.op}) ${problem}`, { path });
}
