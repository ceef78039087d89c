// Reads a pipeline, edits its first step, and shows that the first version is unchanged.
// Usage: node examples/edit-pipeline.mjs [file.yml]

import { readFileSync } from "node:fs";
import { equal, getIn, isOrderedMap, setIn } from "persistent-ordered-map";
import { decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";

const file = process.argv[2] ?? new URL("pipeline.yml", import.meta.url);

try {
  const bytes = readFileSync(file);
  const original = decodeYAML(bytes);

  // A file with no steps gets its top mapping edited.
  const path = isOrderedMap(getIn(original, ["steps", 0])) ? ["steps", 0] : [];
  const step = getIn(original, path);
  if (!isOrderedMap(step) || step.size < 2) throw new Error("expected a mapping with at least two keys");

  const [firstKey, lastKey] = [step.keyAt(0), step.keyAt(-1)];
  const newKey = firstKey === "name" && !step.has("label") ? "label" : `${firstKey}_renamed`;
  const edited = setIn(original, path, step.rename(firstKey, newKey).delete(lastKey).set("timeout_in_minutes", 10));

  console.log(encodeYAML(edited));
  console.log(
    `# Renamed ${JSON.stringify(firstKey)} to ${JSON.stringify(newKey)}, deleted ${JSON.stringify(lastKey)}, set "timeout_in_minutes".`,
  );
  console.log(`# Keys in the new version:   ${JSON.stringify([...getIn(edited, path).keys()])}`);
  console.log(`# Keys in the first version: ${JSON.stringify([...getIn(original, path).keys()])}`);
  console.log(`# The first version is unchanged: ${equal(original, decodeYAML(bytes))}`);
} catch (error) {
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
