// Values as the user reads and types them.

import { equal, isOrderedMap, Tagged, type Value } from "persistent-ordered-map";
import { decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { containerOf, sizeOf } from "./paths";

/** A number with its noun, such as "1 row" or "100,000 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

/** What sort of value this is, in one word. */
export function kindOf(value: Value): string {
  if (value instanceof Tagged) return "tagged";
  if (value === null) return "null";
  if (typeof value === "object") return isOrderedMap(value) ? "mapping" : "list";
  return typeof value === "string" ? "text" : typeof value === "boolean" ? "boolean" : "number";
}

/** A scalar without quotes, as a search sees it. */
export function scalarText(value: Value): string {
  return value instanceof Tagged ? `${value.tag} ${scalarText(value.value)}` : String(value);
}

/** A value on one line: a scalar itself, in the file's `spelling` if that is known, or the size of a container. */
export function summaryOf(value: Value, spelling?: string): string {
  if (value instanceof Tagged) return `${value.tag} ${summaryOf(value.value, spelling)}`;
  if (spelling) return spelling;
  const container = containerOf(value);
  if (container) return counted(sizeOf(container), isOrderedMap(container) ? "key" : "item");
  return value === "" ? '""' : String(value).replaceAll("\n", " ↵ ");
}

/** A value as YAML for the user to edit. */
export const toYAML = (value: Value) => encodeYAML(value).replace(/\n$/, "");

/** The value of some YAML that the user typed. */
export function fromYAML(text: string): Value {
  const value = decodeYAML(`${text}\n`);
  // A # that can be doubled without changing the value starts a comment.
  for (const { index } of text.matchAll(/(?<=^|\s)#/g)) {
    if (equal(value, decodeYAML(`${text.slice(0, index)}#${text.slice(index)}\n`)))
      throw new Error('The text after # would be lost as a comment. Put the value in quotes, or tick "Plain text".');
  }
  return value;
}
