import { OrderedMap } from "persistent-ordered-map";
import { encodeJSON } from "persistent-ordered-map/json";
import { t } from "persistent-ordered-map/unmarshal";
import { encodeAllYAML, encodeYAML, marshalYAML } from "persistent-ordered-map/yaml";

describe.each([
  ["encodeJSON", (options) => encodeJSON([1], options)],
  ["encodeYAML", (options) => encodeYAML([1], options)],
  ["encodeAllYAML", (options) => encodeAllYAML([[1]], options)],
  ["marshalYAML", (options) => marshalYAML([1], t.list(t.int), options)],
])("%s", (_, encode) => {
  test("refuses a file's text in the place of the options", () => {
    for (const text of ["[2]\n", Buffer.from("[2]")]) expect(() => encode(text)).toThrow("as { source }");
  });

  test("names the option when the source is not text", () => {
    for (const source of [null, [2]]) expect(() => encode({ source })).toThrow("for the option source");
  });
});

test("an encoder still works as a callback", () => {
  expect(
    OrderedMap.from([["a", [1]]])
      .mapValues(encodeJSON)
      .get("a"),
  ).toBe("[1]");
  expect([1, 2].map(encodeYAML)).toEqual(["1\n", "2\n"]);
});
