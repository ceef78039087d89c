import { transformFileSync } from "@swc/core";
import { OrderedError } from "persistent-ordered-map";
import { anotherCopy } from "../support.js";

test.each([
  [{}, "bad"],
  [{ path: [] }, "bad"],
  [{ line: 3, column: 1 }, "line 3, column 1: bad"],
  [{ path: ["steps", 2, "timeout"], line: 14, column: 14 }, "steps[2].timeout (line 14, column 14): bad"],
  [{ path: ["a.b", "10", Symbol("s"), Object.create(null)] }, '["a.b"]["10"][Symbol(s)][object]: bad'],
])("the message says where: %#", (details, message) => {
  const error = new OrderedError("SYNTAX", "bad", details);
  expect(error.message).toBe(message);
  expect({ ...error }).toStrictEqual({ code: "SYNTAX", ...details });
});

test("instanceof knows the errors of another copy, and no others", () => {
  expect(new (anotherCopy().OrderedError)("CYCLE", "bad")).toBeInstanceOf(OrderedError);
  expect(new Error("bad")).not.toBeInstanceOf(OrderedError);
  expect(new OrderedError("CYCLE", "bad")).not.toBeInstanceOf(class extends OrderedError {});
});

test("an error can be made after SWC has compiled its class to ES5", () => {
  const { code } = transformFileSync("src/base/errors.ts", { jsc: { target: "es5" }, module: { type: "commonjs" } });
  const compiled = {};
  new Function("exports", code)(compiled);
  const error = new compiled.OrderedError("SYNTAX", "bad", { line: 3 });
  expect(error).toMatchObject({ code: "SYNTAX", message: "line 3: bad" });
  expect(error).toBeInstanceOf(compiled.OrderedError);
  expect(error).toBeInstanceOf(OrderedError);
});
