// Translates a patch to RFC 6902. A JSON object has no order, so a move within a map has no translation and needs none.

import { describe } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { forEachMember } from "../../base/members.js";
import { invalidKey, keyText } from "../../base/records.js";
import { type Trail, walk } from "../../base/trail.js";
import { toPlain } from "../values/plain.js";
import { type AnyChange, checkForm, type DeepChange, deepened, type DeepPatch, isDeep, type Patch } from "./patch.js";

/** One operation of a JSON Patch (RFC 6902). */
export type JSONPatchOperation =
  | { op: "add" | "replace"; path: string; value: unknown }
  | { op: "remove"; path: string }
  | { op: "move"; from: string; path: string };

/**
 * The JSON Patch that turns `toPlain(a)` into `toPlain(b)`, given the patch from `a` to `b`. A change that involves
 * a key or a value that JSON cannot hold throws `INVALID_KEY` or `UNSUPPORTED_SOURCE`.
 */
export function toJSONPatch<K, V>(patch: DeepPatch | Patch<K, V>): JSONPatchOperation[] {
  checkForm(patch);
  return (patch as readonly AnyChange[]).flatMap((change) => translate(isDeep(change) ? change : deepened(change, [])));
}

function translate(change: DeepChange): JSONPatchOperation[] {
  if (change.tagged) throw unsupported("a tagged value", change.path);
  if (change.ambiguous) {
    throw new OrderedError("INVALID_KEY", "a key on this path has the same text as another key", { path: change.path });
  }
  const path = pointerTo(change.path);
  // A JSON document lacks such a member altogether, so a server would refuse to replace or remove it.
  if (change.op === "update" ? change.from === undefined : change.op === "delete" && change.value === undefined)
    throw unsupported("undefined", change.path);
  if (change.op === "update") return [{ op: "replace", path, value: toJSON(change.to, change.path) }];
  if (change.op === "move") {
    if (change.in === "map") return [];
    return [{ op: "move", from: path, path: pointerTo([...change.path.slice(0, -1), change.to]) }];
  }
  if (change.op === "delete") return [{ op: "remove", path }];
  return [{ op: "add", path, value: toJSON(change.value, change.path) }];
}

function pointerTo(path: readonly unknown[]): string {
  const steps = path.map((key) => {
    const text = keyText(key);
    if (text === undefined) throw invalidKey(key, { path });
    return `/${text.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  });
  return steps.join("");
}

function toJSON(root: unknown, path: readonly unknown[]): unknown {
  const checked = new Set<unknown>();

  function check(value: unknown, trail: Trail): void {
    const kind = kindOf(value);
    if (kind !== "ordered" && kind !== "record" && kind !== "array") {
      if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
      throw unsupported(typeof value === "bigint" ? "a bigint" : describe(value), [...path, ...trail.path]);
    }
    if (checked.has(value)) return;
    trail.enter(value);
    forEachMember(value, kind, (member, key) => {
      trail.at(key);
      if (keyText(key) === undefined) throw invalidKey(key, { path: [...path, ...trail.path] });
      check(member, trail);
    });
    trail.leave();
    checked.add(value);
  }

  walk((trail) => check(root, trail));
  return toPlain(root);
}

function unsupported(what: string, path: readonly unknown[]): OrderedError {
  return new OrderedError("UNSUPPORTED_SOURCE", `JSON cannot hold ${what}`, { path });
}
