// Looks through the tags around a value, and puts them back.

import { type AnyTagged, kindOf } from "../../base/kinds.js";
import { Tagged } from "./value.js";

/** The outermost tag of a value. */
export function tagOf(value: unknown): string | undefined {
  return kindOf(value) === "tagged" ? (value as AnyTagged).tag : undefined;
}

/** The value under all its tags. `T` is a type, such as `Value`, that includes whatever its tags can hold. */
export function untagged<T>(value: T): T {
  while (kindOf(value) === "tagged") value = (value as AnyTagged).value as T;
  return value;
}

/** `content` under the tags of `original`. It is `original` itself if that holds this content. */
export function taggedLike<T>(original: T, content: T): T {
  const tags: string[] = [];
  let inner: unknown = original;
  for (; kindOf(inner) === "tagged"; inner = (inner as AnyTagged).value) tags.push((inner as AnyTagged).tag);
  return Object.is(inner, content) ? original : tags.reduceRight((value, tag) => new Tagged(tag, value) as T, content);
}
