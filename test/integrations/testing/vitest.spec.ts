// Runs under Vitest, which vitest.test.ts starts. Chai is here because Jest cannot load an ES module.

import * as chai from "chai";
import { OrderedMap } from "persistent-ordered-map";
import { snapshotSerializer } from "persistent-ordered-map/testing";
import { expect, test, vi } from "vitest";
import { awkward, EXACT, matchersOf, missedEdits, missedMoves, passes, verdictOn } from "./pairs.js";

const calledWith = (a, b) => {
  const mock = vi.fn();
  mock(a);
  expect(mock).toHaveBeenCalledWith(b);
};

test.each([
  ...matchersOf(expect),
  ["toHaveBeenCalledWith", passes(calledWith)],
  ["Chai's deep.equal", passes((a, b) => chai.expect(a).to.deep.equal(b))],
  ["Chai's deep.include", passes((a, b) => chai.expect({ field: a }).to.deep.include({ field: b }))],
  ["Chai's deep.members", passes((a, b) => chai.expect([a]).to.have.deep.members([b]))],
  ["Chai's assert.deepEqual", passes(chai.assert.deepEqual)],
])("%s compares keys, values and order at any depth", (_, isEqual) => {
  expect(verdictOn(isEqual)).toEqual(EXACT);
  expect(isEqual(OrderedMap.from([[1, "a"]]), OrderedMap.from([["1", "a"]]))).toBe(false);
});

test("Chai's containSubset sees keys and values, but not their order", () => {
  const contains = passes((a, b) => chai.expect(a).to.containSubset(b));
  expect(missedEdits(contains)).toEqual([]);
  expect(missedMoves(contains)).toContain("the order, at the top");
});

test("a snapshot shows the order only with the serializer", () => {
  expect(OrderedMap.fromObject({ b: 1, a: 2 })).toMatchInlineSnapshot(`
    {
      "a": 2,
      "b": 1,
    }
  `);
  expect.addSnapshotSerializer(snapshotSerializer);
  expect({ awkward }).toMatchInlineSnapshot(`
    {
      "awkward": OrderedMap {
        "z" => OrderedMap {
          "b" => [
            OrderedMap {},
          ],
          "a" => Tagged {
            "tag": "!Ref",
            "value": "x",
          },
        },
        10 => "number",
        "10" => "string",
        {
          "id": 1,
        } => undefined,
        Symbol(s) => 2n,
      },
    }
  `);
});
