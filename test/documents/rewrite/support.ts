import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { decodeAllYAML, encodeAllYAML } from "persistent-ordered-map/yaml";

/** Given the value of `after`, the text of `before` and any other sources, the encoder must write `after`. */
export const rewrites = (cases) =>
  test.each(cases.map(([name, before, after, ...others]) => [name, before, after, others]))(
    "%s",
    (_, source, after, otherSources) => {
      expect(encodeAllYAML(decodeAllYAML(after), { source, otherSources })).toBe(after);
    },
  );

/** As `rewrites`, for JSON with comments. */
export const rewritesJSON = (cases) =>
  test.each(cases.map(([name, before, after, ...others]) => [name, before, after, others]))(
    "in JSON, %s",
    (_, source, after, otherSources) => {
      expect(encodeJSON(decodeJSON(after, { jsonc: true }), { source, otherSources, jsonc: true })).toBe(after);
    },
  );
