// A case reducer that is given a draft of Immer's must change that draft, since its caller may go on with it, and with
// any draft that it has read from it. So each draft of ours is paired with its *mirror*, Immer's draft of the same object
// or array. A mirror gets the changes of our draft, and goes wherever that has gone.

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
type Member = [key: Key, member: unknown];

/** Finds mirrors, while Immer's drafts are still as the recipe found them. No two drafts get the same one. */
export class Mirrors {
  readonly #root: AnyRecord;
  readonly #found = new Map<DraftState, AnyRecord | undefined>();
  readonly #taken = new Set<unknown>();
  readonly #keysOfMembers = new Map<AnyRecord, Map<unknown, Key>>();

  constructor(root: object) {
    this.#root = root as AnyRecord;
  }

  /** A draft's mirror. There is none in a map, or for what was added. */
  of(state: DraftState): AnyRecord | undefined {
    if (!this.#found.has(state)) this.#found.set(state, this.#take(state));
    return this.#found.get(state);
  }

  #take(state: DraftState): AnyRecord | undefined {
    const { parent, origin, isAdded } = state;
    // Immer refuses the key `__proto__`.
    if (isAdded || !isObjectOrArray(state.base) || Object.hasOwn(state.latest, "__proto__")) return undefined;
    if (!parent) return this.#root;
    const holder = this.of(parent);
    const key = holder && this.#keyInBase(state, parent.base as AnyRecord);
    if (key === undefined) return undefined;
    // One object can stand in several places, and the mirror belongs to whatever still stands in this one.
    if (getOwn(parent.latest, key) === origin && parent.peek(key, origin) !== state.draft) return undefined;
    const mirror = holder![key];
    if (!isDraft(mirror) || this.#taken.has(mirror)) return undefined;
    this.#taken.add(mirror);
    return mirror as AnyRecord;
  }

  #keyInBase({ key, origin }: DraftState, base: AnyRecord): Key | undefined {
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
    const writes: (() => void)[] = [];
    const result = carried(root, new Mirrors(immerDraft), trail, writes);
    for (const write of writes) write();
    return result;
  });
}

/** What Immer's tree is to hold for `root`. Outside maps nothing is frozen, so that the caller can go on writing. */
function carried(root: DraftState, mirrors: Mirrors, trail: Trail, writes: (() => void)[]): unknown {
  const results = new Map<unknown, unknown>();

  function carry(value: unknown, key?: Key): unknown {
    if (typeof value !== "object" || value === null) return value;
    const state = root.stateIn(value);
    const isForeignDraft = !state && (draftStateOf(value) || isDraft(value));
    // Immer does not look for its drafts in a map, or under a symbol.
    const isOutOfReach = !isObjectOrArray(state?.base ?? value) || typeof key === "symbol";
    if (isForeignDraft || isOutOfReach) return settle(value, "freeze", root.scope);
    if (state?.isPristine) return mirrors.of(state) ?? state.base;
    if (results.has(value)) return results.get(value);
    trail.enter(value);
    const result = state && !state.isAdded ? carryChanged(state) : carryAdded(value, state);
    trail.leave();
    results.set(value, result);
    return result;
  }

  function carryMember(holder: object, key: Key, member: unknown): Member {
    trail.at(Array.isArray(holder) ? Number(key) : key);
    return [key, carry(member, key)];
  }

  function carryChanged(state: DraftState): object {
    const [base, latest, draft] = [state.base, state.latest, state.draft] as AnyRecord[];
    const members = changedKeysOf(state).map((key) => carryMember(latest, key, draft[key]));
    const mirror = mirrors.of(state);
    if (!mirror) return state.current() === base ? base : withMembers(latest, members);
    writes.push(() => assign(mirror, base, latest, members));
    return mirror;
  }

  function carryAdded(value: object, state: DraftState | undefined): object {
    const latest = (state?.latest ?? value) as AnyRecord;
    const memberAt = (key: Key): unknown => (state ? state.peek(key, latest[key]) : latest[key]);
    const members = propertiesOf(latest).map((key) => carryMember(latest, key, memberAt(key)));
    return withMembers(latest, members);
  }

  return carry(root.draft);
}

/** The keys under which a draft may have something else than its base has. */
function changedKeysOf(state: DraftState): Key[] {
  const [base, latest] = [state.base, state.latest] as AnyRecord[];
  const keys = new Set<Key>();
  state.touched?.forEach((child, touchedKey) => {
    const key = typeof touchedKey === "symbol" ? touchedKey : String(touchedKey);
    const wasOnlyRead = child?.isPristine && child.key === key && child.parent === state;
    if (Object.hasOwn(latest, key) && !(wasOnlyRead && latest[key] === base[key])) keys.add(key);
  });
  // Items shift without being touched.
  const length = Array.isArray(latest) ? latest.length : 0;
  for (let i = 0; i < length; i++) if (latest[i] !== base[i] || i in latest !== i in base) keys.add(String(i));
  return [...keys];
}

/** The container with these members. It is copied only if one differs. */
function withMembers(container: AnyRecord, members: Member[]): AnyRecord {
  if (members.every(([key, member]) => Object.is(container[key], member))) return container;
  const result = shallowCopy(container);
  for (const [key, member] of members) result[key] = member;
  return result;
}

/** Gives a mirror, whose value is `base`, the changed members and the keys of `latest`. */
function assign(mirror: AnyRecord, base: AnyRecord, latest: AnyRecord, members: Member[]): void {
  for (const [key, member] of members) mirror[key] = member;
  if (Array.isArray(latest)) return void (mirror.length = latest.length);
  const [keys, baseKeys] = [propertiesOf(latest), propertiesOf(base)];
  if (keys.length === baseKeys.length && keys.every((key, i) => key === baseKeys[i])) return;
  for (const key of baseKeys) if (!Object.hasOwn(latest, key)) delete mirror[key];

  // A key that was deleted and set again has gone to the end.
  const firstMoved = Reflect.ownKeys(mirror).findIndex((key, i) => key !== keys[i]);
  for (const key of firstMoved < 0 ? [] : keys.slice(firstMoved)) {
    // A plain read of a native map would throw, unless Immer's plugin for them is on.
    const { value } = Object.getOwnPropertyDescriptor(mirror, key)!;
    delete mirror[key];
    mirror[key] = value;
  }
}

function isObjectOrArray(value: unknown): boolean {
  const kind = draftKindOf(value);
  return kind === "record" || kind === "array";
}
