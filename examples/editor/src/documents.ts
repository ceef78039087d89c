// Rows as YAML, and values as text.

import { isOrderedMap, type OrderedMap, type Value } from "persistent-ordered-map";
import { decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";
import type { Row } from "./store";

/** The rows of a YAML file. It throws an error that says where the file is wrong. */
export async function readRows(file: File): Promise<Row[]> {
  const document = decodeYAML(await file.arrayBuffer());
  if (!isOrderedMap(document)) throw new Error("line 1: expected a mapping of keys to values");
  return Array.from(document, ([id, value]) => ({ id, value }));
}

/** Offers the rows as a YAML file to save. */
export function downloadRows(entities: OrderedMap<string, Row>): void {
  const text = encodeYAML(entities.mapValues((row) => row.value));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/yaml" }));
  link.download = "rows.yaml";
  link.click();
  URL.revokeObjectURL(link.href);
}

/** A string as itself, and any other value as YAML. */
export function textOf(value: Value): string {
  return typeof value === "string" ? value : encodeYAML(value).trimEnd();
}

/** The value for an edit of the text that `textOf` gave. A string stays a string, whatever is typed. */
export function valueOf(text: string, old: Value): Value {
  return typeof old === "string" ? text : decodeYAML(text);
}
