// A merge has to tell one place in the data from another, even where both hold the very same value. So it sees each
// version as a tree of entries, which are made when they are first asked for.

import type { AnyRecord } from "../../base/kinds.js";
import { hasProperty, propertiesOf } from "../../base/members.js";
import { type AnyOrderedMap, commonKind, type ContainerKind } from "../changes/containers.js";
import { untagged } from "../values/tags.js";

/** Stands for an entry that is not there. */
export const ABSENT = Symbol();

/** A value at one place in one version of the data. */
export class TreeEntry {
  readonly value: unknown;
  /** The value under its tags. */
  readonly content: unknown;
  /** The kind of container that it is, or `undefined` for a scalar. */
  readonly kind: ContainerKind | undefined;
  readonly parent: TreeEntry | undefined;
  /** The whole version. */
  readonly root: TreeEntry;
  /** Its key in the parent. In an array that is its index. */
  readonly key: unknown;
  readonly index: number;
  readonly depth: number;
  #members: Map<number, TreeEntry> | undefined;
  #properties: PropertyKey[] | undefined;
  #ownId: unknown = ABSENT;

  constructor(value: unknown, parent?: TreeEntry, key?: unknown, index = 0) {
    this.value = value;
    this.content = untagged(value);
    this.kind = containerKindOf(this.content);
    this.parent = parent;
    this.root = parent?.root ?? this;
    this.key = key;
    this.index = index;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The keys and indexes that lead here. */
  get path(): unknown[] {
    const path = new Array<unknown>(this.depth);
    for (let entry = this as TreeEntry; entry.parent; entry = entry.parent) path[entry.depth - 1] = entry.key;
    return path;
  }

  /** The containers that it lies in, the innermost first. */
  get ancestors(): TreeEntry[] {
    const ancestors: TreeEntry[] = [];
    for (let outer = this.parent; outer; outer = outer.parent) ancestors.push(outer);
    return ancestors;
  }

  /** Whether it is a member of a map or a plain object. */
  get hasKey(): boolean {
    return this.parent !== undefined && this.parent.kind !== "array";
  }

  /** Its `id` field, if it has one. */
  get ownId(): unknown {
    if (this.#ownId === ABSENT) this.#ownId = ownIdOf(this.content);
    return this.#ownId;
  }

  /** How many members it has. */
  get size(): number {
    if (this.kind === "record") return this.properties.length;
    if (this.kind === "array") return (this.content as unknown[]).length;
    return this.kind ? (this.content as AnyOrderedMap).size : 0;
  }

  /** The keys of a plain object. */
  get properties(): readonly PropertyKey[] {
    return (this.#properties ??= propertiesOf(this.content as object));
  }

  /** The members that have been asked for so far. */
  get knownMembers(): TreeEntry[] {
    return [...(this.#members?.values() ?? [])];
  }

  /** Whether both are one kind of container, under the same tags, so that their members can be compared. */
  isSameKindAs(other: TreeEntry): boolean {
    const areBare = this.value === this.content && other.value === other.content;
    if (areBare && this.kind && this.kind === other.kind) return true;
    return commonKind(this.value, other.value) !== undefined;
  }

  /** The key and the value of the member at an index. */
  at(index: number): readonly [key: unknown, value: unknown] {
    if (this.kind === "ordered") return (this.content as AnyOrderedMap).at(index)!;
    const key = this.kind === "record" ? this.properties[index] : index;
    return [key, (this.content as AnyRecord)[key]];
  }

  /** The member at an index. It is the same object each time. */
  member(index: number): TreeEntry {
    let member = (this.#members ??= new Map()).get(index);
    if (!member) {
      const [key, value] = this.at(index);
      this.#members.set(index, (member = new TreeEntry(value, this, key, index)));
    }
    return member;
  }

  /** The member of a map or a plain object under a key, if it has one. */
  memberUnder(key: unknown): TreeEntry | undefined {
    let index = -1;
    if (this.kind === "ordered") index = (this.content as AnyOrderedMap).indexOf(key);
    const isProperty =
      this.kind === "record" && typeof key !== "object" && hasProperty(this.content as object, key as PropertyKey);
    if (isProperty) index = this.properties.indexOf(key as PropertyKey);
    return index < 0 ? undefined : this.member(index);
  }
}

/** The kind of container that a value is under its tags, or `undefined` for a scalar. */
export function containerKindOf(value: unknown): ContainerKind | undefined {
  return commonKind(value, value);
}

/** The member of a map or a plain object under a key, or `ABSENT`. */
export function fieldOf(value: unknown, key: unknown): unknown {
  const content = untagged(value);
  const kind = containerKindOf(content);
  if (kind === "ordered") return (content as AnyOrderedMap).has(key) ? (content as AnyOrderedMap).get(key) : ABSENT;
  const isProperty = kind === "record" && hasProperty(content as object, key as PropertyKey);
  return isProperty ? (content as AnyRecord)[key as PropertyKey] : ABSENT;
}

/** The `id` field of a record, if it has one. A container there, as in the `properties` of a schema, is no id. */
export function ownIdOf(value: unknown): unknown {
  const id = fieldOf(value, "id");
  return id === ABSENT || containerKindOf(id) ? undefined : id;
}
