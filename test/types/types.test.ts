import { readdirSync } from "node:fs";
import { typeErrors } from "../compile.js";

const files = readdirSync("test/types")
  .filter((name) => !["types.test.ts", "declarations.ts"].includes(name))
  .map((name) => `test/types/${name}`);

test.each([{ lib: ["es2022"] }, { lib: ["esnext"], exactOptionalPropertyTypes: true }])(
  "types infer, narrow and refuse as they should under %j",
  (options) => {
    expect(typeErrors(files, options)).toBe("");
  },
);

test("results can be exported from a project that emits declarations", () => {
  expect(typeErrors(["test/types/declarations.ts"], { declaration: true })).toBe("");
});
