import { decodeJSON } from "persistent-ordered-map/json";
import { t } from "persistent-ordered-map/unmarshal";
import { decodeYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import { parseDocument } from "yaml";
import { collectGarbage } from "../../support.js";

const PADDING = 1e6;
const DOCUMENTS = 16;

async function memoryUsed() {
  await collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

// Thirteen characters are the fewest that V8 keeps as a view of another string.
const word = (i, length = 13) => `w${i}`.padEnd(length, "x");
const json = (text) => text + " ".repeat(PADDING);
const yaml = (text) => `${text}\n#${"x".repeat(PADDING)}`;

test.each([
  ["a JSON key or string", (i) => decodeJSON(json(`{"${word(i)}": ["${word(i)}", "\\n${word(i)}"]}`))],
  ["a YAML key or scalar", (i) => decodeYAML(yaml(`${word(i)}: [${word(i)}, '${word(i)}', "${word(i, 300)}"]`))],
  ["a block scalar", (i) => decodeYAML(yaml(`a: |-\n  ${word(i)}`))],
  ["a float key", (i) => decodeYAML(yaml(`1.00000000000${i}: 1`))],
  ["a tag", (i) => decodeYAML(yaml(`!<${word(i)}> ${word(i)}`))],
  ["a value from a Document", (i) => decodeYAML(parseDocument(yaml(`a: ${word(i)}`)))],
  ["a number read as text", (i) => unmarshalYAML(yaml(`1.00000000000${i}`), t.string)],
])("%s does not keep its source alive", async (_, decode) => {
  const before = await memoryUsed();
  const values = Array.from({ length: DOCUMENTS }, (_, i) => decode(i));
  expect((await memoryUsed()) - before).toBeLessThan((values.length * PADDING) / 2);
});
