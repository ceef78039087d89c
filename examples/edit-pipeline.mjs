// Edits a YAML file and prints what would change, as a unified diff. The file itself is not written to.
// Usage: node examples/edit-pipeline.mjs [file.yml]

import { readFileSync } from "node:fs";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { getIn, isOrderedMap, setIn } from "persistent-ordered-map";
import { decodeAllYAML, encodeAllYAML } from "persistent-ordered-map/yaml";

const name = process.argv[2] ?? "examples/pipeline.yml";

/** The path of the first step of a pipeline, or else of the first mapping in the file. */
function pathToEdit(value) {
  if (isOrderedMap(getIn(value, ["steps", 0]))) return ["steps", 0];
  if (isOrderedMap(value)) return value.size > 0 ? [] : undefined;
  const index = Array.isArray(value) ? value.findIndex(pathToEdit) : -1;
  return index < 0 ? undefined : [index, ...pathToEdit(value[index])];
}

try {
  const source = readFileSync(process.argv[2] ?? new URL("pipeline.yml", import.meta.url));
  const documents = decodeAllYAML(source);
  const path = pathToEdit(documents);
  if (!path) throw new Error("found no mapping to edit");

  const mapping = getIn(documents, path);
  const key = mapping.keyAt(0);
  const newKey = key === "name" && !mapping.has("label") ? "label" : `${key}_renamed`;
  const edited = setIn(documents, path, mapping.rename(key, newKey).set("timeout_in_minutes", 10));

  // An unchanged value gives the source back, as a string in whatever encoding the file has.
  const options = { source };
  const [before, after] = [encodeAllYAML(documents, options), encodeAllYAML(edited, options)];

  console.log(`Renamed "${key}" to "${newKey}" and set "timeout_in_minutes". Every other line stays as it was.\n`);
  process.stdout.write(
    createTwoFilesPatch(name, name, before, after, undefined, undefined, {
      context: 2,
      headerOptions: FILE_HEADERS_ONLY,
    }),
  );
} catch (error) {
  console.error(`${name}: ${error.message}`);
  process.exitCode = 1;
}
