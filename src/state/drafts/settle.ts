// Turns drafts back into ordinary data. Of a draft, only the touched members are looked at. A value that the recipe
// added is read in full, frozen or not, since a draft can sit anywhere inside it.

import { currentOf, draftStateOf } from "../../base/drafts.js";
import type { AnyRecord } from "../../base/kinds.js";
import { membersOf, propertiesOf } from "../../base/members.js";
import { WORTH_REMEMBERING } from "../../base/memo.js";
import { type Trail, walk } from "../../base/trail.js";
import { isOrderedMap, OrderedMap } from "../../map/ordered-map.js";
import { failingEntries } from "../../map/sharing.js";
import { rebuilt } from "../../nested/values/rebuild.js";
import { draftKindOf, shallowCopy } from "./containers.js";
import { withoutImmerDraft } from "./immer.js";
import { DraftState, type Scope } from "./state.js";

type Version = OrderedMap<unknown, unknown>;
type Native = Map<unknown, unknown> | Set<unknown>;
type Pair = [key: unknown, member: unknown];

/**
 * What happens to a container that the recipe added: `freeze` is for the recipe's result, `copy` keeps a snapshot safe
 * from writes to the container itself, and `share` leaves it as it is.
 */
export type Mode = "freeze" | "copy" | "share";

/** Parts that are deeply frozen and hold no draft. */
const frozenParts = /* @__PURE__ */ new WeakSet<object>();
/** Maps, and parts of maps, that hold no draft. */
const draftlessParts = /* @__PURE__ */ new WeakSet<object>();

/** The value with each draft in it replaced by that draft's value. `freeze` ends the drafts of `scope`. */
export function settle(value: unknown, mode: Mode, scope?: Scope): unknown {
  return walk((trail) => new Settler(trail, mode, scope).settle(value));
}

class Settler {
  readonly #trail: Trail;
  readonly #mode: Mode;
  readonly #scope: Scope | undefined;
  #results: Map<object, unknown> | undefined;
  #membersRead = 0;
  #sharing: Settler | undefined;

  constructor(trail: Trail, mode: Mode, scope?: Scope) {
    this.#trail = trail;
    this.#mode = mode;
    this.#scope = scope;
  }

  settle(value: unknown): unknown {
    this.#membersRead++;
    if (typeof value !== "object" || value === null) return value;
    const state = value instanceof DraftState ? value : draftStateOf(value);
    const isOwn = state instanceof DraftState && (this.#mode !== "freeze" || state.scope === this.#scope);
    if (state && !isOwn) return this.settle(state.current());
    if (isOwn) state.checkLive();
    if (isOwn && !state.isWritten) return state.isAdded ? this.settle(state.base) : state.base;
    const identity = state ?? value;
    // Most recipes add no container, and can do without the table.
    const isEnded = isOwn && this.#mode === "freeze";
    let result = isEnded ? state.result : this.#results?.get(identity);
    if (result) return result;

    const readBefore = this.#membersRead;
    this.#trail.enter(identity);
    result = isOwn ? this.#written(state) : this.#added(withoutImmerDraft(value));
    this.#trail.leave();
    if (isEnded) state.result = result;
    // A new container must be the same one in every place.
    else if (result !== value || this.#membersRead - readBefore >= WORTH_REMEMBERING)
      (this.#results ??= new Map()).set(identity, result);
    return result;
  }

  readonly #settleAt = (member: unknown, key: unknown): unknown => {
    this.#trail.at(key);
    return this.settle(member);
  };

  #written(state: DraftState): object {
    // Any member of an added container may hold a draft, and not only those that were touched.
    if (state.isAdded) return this.#added(state.assemble(draftFor, false));
    return state.assemble(this.#settleAt, this.#mode === "freeze");
  }

  #added(value: object): object {
    const kind = draftKindOf(value);
    if (!kind || frozenParts.has(value)) return value;
    if (kind === "ordered") return this.#addedOrdered(value as Version);
    const isCopied = this.#mode === "copy" && !Object.isFrozen(value);
    if (kind === "map" || kind === "set") return this.#addedNative(value as Native, kind, isCopied);

    const readBefore = this.#membersRead;
    let result = (isCopied ? shallowCopy(value) : value) as AnyRecord;
    // This loop reads all that a reducer is given to store, and `forEachMember` would be much of its time.
    const keys = kind === "array" ? undefined : propertiesOf(value);
    const count = (keys ?? (value as unknown[])).length;
    this.#membersRead += count;
    for (let i = 0; i < count; i++) {
      const key = keys ? keys[i] : i;
      const member = result[key];
      if (typeof member !== "object") continue;
      const settled = this.#settleAt(member, key);
      if (settled === member) continue;
      if (result === value) result = shallowCopy(result);
      result[key] = settled;
    }
    if (this.#mode !== "freeze") return result;
    if (result === value && this.#membersRead - readBefore >= WORTH_REMEMBERING) frozenParts.add(result);
    return Object.freeze(result);
  }

  #addedNative(collection: Native, kind: "map" | "set", isCopied: boolean): object {
    let isChanged = isCopied;
    const entries = membersOf(collection, kind).map(([key, member]) => {
      const entry = [currentOf(key), this.#settleAt(member, key)] as const;
      isChanged ||= !Object.is(entry[0], key) || !Object.is(entry[1], member);
      return entry;
    });
    return isChanged ? (rebuilt(collection, kind, entries) as object) : collection;
  }

  #addedOrdered(map: Version): Version {
    // Nobody writes to the values of a map, and copies of them would make every entry differ from the map's versions.
    if (this.#mode === "copy") return (this.#sharing ??= new Settler(this.#trail, "share")).#addedOrdered(map);
    const parts = this.#mode === "freeze" ? frozenParts : draftlessParts;
    const readBefore = this.#membersRead;
    const unsettled: Pair[] = [];
    const settled: Pair[] = [];
    // Settling inside the callback would add too many frames to the stack at each level.
    for (const [key, member] of failingEntries(map, () => false, parts)) {
      const value = this.#settleAt(member, key);
      if (Object.is(value, member) && !draftStateOf(key)) continue;
      unsettled.push([key, member]);
      settled.push([key, value]);
    }
    if (unsettled.length === 0) {
      // This only notes the map's parts, so that its later versions are read where they differ.
      if (this.#membersRead - readBefore >= WORTH_REMEMBERING) failingEntries(map, () => true, parts);
      return map;
    }
    let result = map.merge(settled);
    if (unsettled.some(([key]) => draftStateOf(key))) result = OrderedMap.from(Array.from(result, withCurrentKey));
    return asVersionOfDrafted(result, unsettled);
  }
}

function draftFor(member: unknown): unknown {
  return member instanceof DraftState ? member.draft : member;
}

function withCurrentKey([key, member]: Pair): Pair {
  return [currentOf(key), member];
}

/**
 * What a method such as `filter` makes of a map's draft holds drafts, and so shares no memory with that map. If a new
 * map holds drafts of most of another's values, it is made again as a version of that one, which keeps diffs cheap.
 */
function asVersionOfDrafted(map: Version, unsettled: readonly Pair[]): Version {
  const state = draftStateOf(unsettled.find(([, member]) => draftStateOf(member))?.[1]);
  const drafted = state instanceof DraftState && state.parent?.base;
  if (!isOrderedMap(drafted) || unsettled.length * 2 < drafted.size) return map;
  return drafted
    .filter((_, key) => map.has(key))
    .merge(map)
    .sortBy((_, key) => map.indexOf(key));
}
