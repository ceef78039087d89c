import { entriesDeep, getIn, isMapping, isSequence, mapDeep } from "persistent-ordered-map";
import type { OrderedMap, Tagged, Value } from "persistent-ordered-map";
import { decodeYAML, encodeYAML, locateYAML } from "persistent-ordered-map/yaml";
import { typeOf } from "./same.js";

declare const source: string;
const file = decodeYAML(source);

// A codemod needs no cast.
const edited = mapDeep(file, (value, path) => {
  if (path.at(-1) === "image" && typeof value === "string") return `mirror/${value}`;
  if (isMapping(value)) return value.rename("name", "label").delete("old");
  if (isSequence(value)) return value.filter((item) => item !== null);
  typeOf(value).is<null | boolean | number | bigint | string | Tagged<Value>>();
  return value;
});
typeOf(edited).is<Value>();
encodeYAML(edited, { source });

for (const [path, value] of entriesDeep(file)) {
  typeOf(value).is<Value>();
  locateYAML(source)(path);
}

const found = getIn(file, ["steps"]);
if (isMapping(found)) typeOf(found).is<OrderedMap<string, Value>>();
if (isSequence(found)) typeOf(found).is<readonly Value[]>();

// The callback may put anything anywhere, so other data does not keep its type.
typeOf(mapDeep({ at: new Date() }, (value) => value)).is<unknown>();
