import { typeErrors } from "../compile.js";

const files = ["changes", "drafts", "json", "map", "unmarshal", "redux", "views"].map(
  (name) => `test/types/${name}.ts`,
);

test.each([{ lib: ["es2022"] }, { lib: ["esnext"], exactOptionalPropertyTypes: true }])(
  "types infer, narrow and refuse as they should under %j",
  (options) => {
    expect(typeErrors(files, options)).toBe("");
  },
);

test("results can be exported from a project that emits declarations", () => {
  expect(typeErrors(["test/types/declarations.ts"], { declaration: true })).toBe("");
});
