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
