import { OrderedMap } from "persistent-ordered-map";
import { snapshotSerializer } from "persistent-ordered-map/testing";
import { format } from "pretty-format";
import { anotherCopy, letters } from "../../support.js";
import { awkward, EXACT, missedMoves, verdictOn } from "./pairs.js";

expect.addSnapshotSerializer(snapshotSerializer);

// Jest's own printer, which can be given other options here.
const print = (value, options = {}) => format(value, { plugins: [snapshotSerializer], ...options });

test("a snapshot shows the entries in order, with any kind of key", () => {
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

test("two snapshots are the same exactly when the maps are", () => {
  expect(verdictOn((a, b) => print(a) === print(b))).toEqual(EXACT);
});

test("without the serializer, a snapshot hides the order", () => {
  expect(missedMoves((a, b) => format(a) === format(b))).toContain("the order, at the top");
});

test.each([{}, { min: true }, { indent: 4 }, { maxDepth: 1 }, { maxDepth: 2 }])(
  "the layout is that of a native Map under %j",
  (options) => {
    const build = (make) => {
      const shared = make([]);
      const cycle = [];
      const root = make(Object.entries({ b: make([[1, [shared]]]), a: shared, cycle }));
      cycle.push(root);
      return root;
    };
    expect(print(build(OrderedMap.from), options).replaceAll("OrderedMap", "Map")).toBe(
      format(
        build((pairs) => new Map(pairs)),
        options,
      ),
    );
  },
);

test("a map from another copy of the package is printed too", () => {
  expect(print(anotherCopy().OrderedMap.from([...letters("ba")]))).toBe(print(letters("ba")));
});
