import { fromPlain } from "persistent-ordered-map";
import { marshal, t, unmarshal, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { marshalYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import { z } from "zod";
import { errorOf } from "../../support.js";

class Sized {
  constructor(options) {
    this.size = options.size;
  }
  unmarshalOrdered() {}
}

test.each([
  [() => unmarshal(1), /a schema made with t, found undefined/],
  [() => unmarshal([], t.list), /call it/],
  [() => unmarshal(1, z.number()), /wrapped in t\.standard/],
  [() => t.list(t.field(t.int)), /only be used for a field of t\.struct/],
  [() => t.lazy(t.int), /a function for t\.lazy/],
  [() => t.field(t.int, null), /an object of options/],
  [() => t.field(t.int, { aliases: [null] }), /a string as an alias/],
  [() => t.instance(() => {}), /a class for t\.instance/],
  [() => t.oneOf(), /at least one schema/],
  [() => unmarshal(1, t.instance(Sized)), /constructor of Sized with no arguments/],
  [() => unmarshal(1, t.instance(Date)), /an unmarshalOrdered method/],
  [() => unmarshal(1, t.standard({ "~standard": { validate() {} } })), /a value or issues, found undefined/],
  [() => unmarshal(1, t.standard({ "~standard": { validate: () => ({ issues: [] }) } })), /refused this value/],
  [() => unmarshal(1, t.oneOf(t.standard(z.number().refine(async () => true)), t.int)), /synchronous/],
  [() => unmarshalInto({}, fromPlain({})), /an OrderedMap; call unmarshal/],
  [() => marshal(fromPlain({}), t.struct({})), /expected a plain object, found an OrderedMap/],
  [() => marshal({}, t.map(t.int)), /expected an OrderedMap, found a plain object/],
])("the error names the cause: %#, %p", (run, message) => {
  expect(errorOf(run).message).toMatch(message);
});

test("a read-only property is reported before anything is written", () => {
  const target = Object.defineProperty({ a: 1 }, "b", { value: 1, enumerable: true });
  expect(errorOf(() => unmarshalInto({ a: 2, b: 2 }, target))).toMatchObject({ code: "INTO_NON_POINTER", path: ["b"] });
  expect(target).toEqual({ a: 1, b: 1 });
});

test.each([
  ["comnad", /did you mean "command"/],
  ["note", /the known keys are "command", "name"/],
])("a strict struct suggests a key only if it is close to %s", (key, message) => {
  const schema = t.struct({ command: t.string, name: t.string }, { strict: true });
  expect(errorOf(() => unmarshal({ [key]: 1 }, schema)).message).toMatch(message);
});

test("a Zod transform that throws is reported at its place, and lets another alternative try", () => {
  const Host = t.standard(z.string().transform((text) => new URL(text).host));
  expect(errorOf(() => unmarshalYAML("\nhost: nope", t.struct({ host: Host })))).toMatchObject({
    path: ["host"],
    line: 2,
    message: expect.stringMatching(/Invalid URL/),
  });
  expect(unmarshal("nope", t.oneOf(Host, t.string))).toBe("nope");
});

test("no wrong argument ends in another kind of error", () => {
  const odd = [undefined, null, 1, "x", Symbol(), () => {}, [], {}, Object.create(null), new Map(), new Date(0), t.int];
  const functions = [unmarshal, unmarshalInto, marshal, marshalYAML, unmarshalYAML, ...Object.values(t)];
  const codes = new Set();
  for (const run of functions.filter((member) => typeof member === "function")) {
    for (const args of odd.flatMap((a) =>
      odd.flatMap((b) => [
        [a, b],
        [a, {}, b],
      ]),
    )) {
      try {
        run(...args);
      } catch (error) {
        codes.add(error.name === "OrderedError" ? "OrderedError" : `${run.name}: ${error}`);
      }
    }
  }
  expect([...codes]).toEqual(["OrderedError"]);
});

test("fields without their t.struct get a hint", () => {
  expect(() => unmarshal({}, { a: t.int })).toThrow("wrap its fields in t.struct");
  expect(() => unmarshal({}, { a: 1 })).toThrow(/found a plain object$/);
});
