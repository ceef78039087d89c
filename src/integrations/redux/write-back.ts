// A case reducer that is given a draft of Immer's must change that draft, since its caller may go on with it, and with
// any draft that it has read from it. So each draft of ours is paired with its *twin*, Immer's draft of the same object
// or array. A twin gets the changes of our draft, and goes wherever that has gone.

import { isDraft } from "@reduxjs/toolkit";
import { draftStateOf } from "../../base/drafts.js";
import type { AnyRecord } from "../../base/kinds.js";
import { propertiesOf } from "../../base/members.js";
import { getOwn } from "../../base/records.js";
import { type Trail, walk } from "../../base/trail.js";
import { draftKindOf, shallowCopy } from "../../state/drafts/containers.js";
import { settle } from "../../state/drafts/settle.js";
import type { DraftState } from "../../state/drafts/state.js";

type Key = string | symbol;

/** Finds twins, while Immer's drafts are still as the recipe found them. No two drafts get the same one. */
export class Twins {
  readonly #root: AnyRecord;
  readonly #found = new Map<DraftState, AnyRecord | undefined>();
  readonly #taken = new Set<unknown>();
  readonly #keysOfMembers = new Map<AnyRecord, Map<unknown, Key>>();

  constructor(root: object) {
    this.#root = root as AnyRecord;
  }

  /** A draft's twin. There is none in a map, or for what was added. */
  of(state: DraftState): AnyRecord | undefined {
    if (!this.#found.has(state)) this.#found.set(state, this.#take(state));
    return this.#found.get(state);
  }

  #take(state: DraftState): AnyRecord | undefined {
    const { parent, origin, isAdded } = state.provenance;
    // Immer refuses the key `__proto__`.
    if (isAdded || !isObjectOrArray(state.base) || Object.hasOwn(state.latest, "__proto__")) return undefined;
    if (!parent) return this.#root;
    const holder = this.of(parent);
    const key = holder && this.#keyInBase(state, parent.base as AnyRecord);
    if (key === undefined) return undefined;
    // One object can stand in several places, and the twin belongs to whatever still stands in this one.
    if (getOwn(parent.latest, key) === origin && parent.peek(key, origin) !== state.draft) return undefined;
    const twin = holder![key];
    if (!isDraft(twin) || this.#taken.has(twin)) return undefined;
    this.#taken.add(twin);
    return twin as AnyRecord;
  }

  #keyInBase({ provenance: { key, origin } }: DraftState, base: AnyRecord): Key | undefined {
    if (base[key as Key] === origin) return key as Key;
    // The item had shifted before it was read.
    if (!this.#keysOfMembers.has(base))
      this.#keysOfMembers.set(base, new Map(propertiesOf(base).map((each) => [base[each], each])));
    return this.#keysOfMembers.get(base)!.get(origin);
  }
}

/** Changes Immer's draft as a recipe has changed `root`, and gives it back. If it cannot, it gives the new state. */
export function writeBack(root: DraftState, immerDraft: object): unknown {
  return walk((trail) => {
    const twins = new Twins(immerDraft);
    const changes: [twin: AnyRecord, base: AnyRecord, next: AnyRecord][] = [];
    const result = carried(root, twins, trail, (...change) => changes.push(change));
    for (const change of changes) assign(...change);
    return result;
  });
}

/** What Immer's tree is to hold for `root`. Outside maps nothing is frozen, so that the caller can go on writing. */
function carried(root: DraftState, twins: Twins, trail: Trail, plan: typeof assign): unknown {
  const results = new Map<unknown, unknown>();

  function carry(value: unknown, key?: Key): unknown {
    if (typeof value !== "object" || value === null) return value;
    const state = root.stateIn(value);
    const isForeignDraft = !state && (draftStateOf(value) || isDraft(value));
    // Immer does not look for its drafts in a map, or under a symbol.
    const isOutOfReach = !isObjectOrArray(value) || typeof key === "symbol";
    if (isForeignDraft || isOutOfReach) return settle(value, "freeze", root.provenance.scope);
    if (state?.isPristine) return twins.of(state) ?? state.base;
    if (results.has(value)) return results.get(value);
    trail.enter(value);
    const result = state && !state.provenance.isAdded ? carryChanged(state) : carryAdded(value, state);
    trail.leave();
    results.set(value, result);
    return result;
  }

  function carryChanged(state: DraftState): object {
    const [base, draft] = [state.base, state.draft] as AnyRecord[];
    const next = withMembers(state.latest, (member, key) => {
      const isUntouched = member === base[key] && state.peek(key, member) === member;
      return isUntouched ? member : carry(draft[key], key);
    });
    const twin = twins.of(state);
    if (!twin) return state.current() === base ? base : next;
    plan(twin, base, next);
    return twin;
  }

  function carryAdded(value: object, state: DraftState | undefined): object {
    return withMembers(state?.latest ?? value, (member, key) => carry(state ? state.peek(key, member) : member, key));
  }

  /** The container with its members changed. It is copied only if one differs. */
  function withMembers(container: object, change: (member: unknown, key: Key) => unknown): AnyRecord {
    let result = container as AnyRecord;
    for (const key of propertiesOf(container)) {
      trail.at(Array.isArray(container) ? Number(key) : key);
      const member = change(result[key], key);
      if (Object.is(member, result[key])) continue;
      if (result === container) result = shallowCopy(result);
      result[key] = member;
    }
    return result;
  }

  return carry(root.draft);
}

/** Makes a twin, whose value is `base`, hold the members of `next`, in their order. */
function assign(twin: AnyRecord, base: AnyRecord, next: AnyRecord): void {
  const [keys, baseKeys] = [propertiesOf(next), propertiesOf(base)];
  for (const key of baseKeys) if (!Object.hasOwn(next, key)) delete twin[key];
  for (const key of keys) if (!Object.hasOwn(base, key) || !Object.is(base[key], next[key])) twin[key] = next[key];
  if (Array.isArray(next)) twin.length = next.length;
  else if (keys.some((key, i) => key !== baseKeys[i])) reorder(twin, next, keys);
}

/** A key that was deleted and set again has gone to the end. */
function reorder(twin: AnyRecord, next: AnyRecord, keys: Key[]): void {
  const firstMoved = Reflect.ownKeys(twin).findIndex((key, i) => key !== keys[i]);
  for (const key of firstMoved < 0 ? [] : keys.slice(firstMoved)) {
    // Reading a native map would throw, unless Immer's plugin for them is on.
    const member = isObjectOrArray(next[key]) ? twin[key] : next[key];
    delete twin[key];
    twin[key] = member;
  }
}

function isObjectOrArray(value: unknown): boolean {
  const kind = draftKindOf(value);
  return kind === "record" || kind === "array";
}
