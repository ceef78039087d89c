import { spawnSync } from "node:child_process";
import Immutable from "immutable";
import { OrderedMap, Tagged } from "persistent-ordered-map";
import { fromImmutable, toImmutable } from "persistent-ordered-map/immutable";
import { errorOf, letters } from "../../support.js";

test("the conversions are deep, and keep order and key types", () => {
  const ours = OrderedMap.from([
    [10, [letters("ba")]],
    ["2", { inside: new Tagged("!a", [1]) }],
  ]);
  const theirs = toImmutable(ours);
  expect([...theirs.keys()]).toEqual([10, "2"]);
  expect(Immutable.is(theirs.get(10), Immutable.List([Immutable.OrderedMap({ b: 0, a: 1 })]))).toBe(true);
  expect(Immutable.List.isList(theirs.get("2").inside.value)).toBe(true);
  expect(fromImmutable(theirs)).toEqual(ours);
});

test("any keyed collection converts, and its keys stay as they are", () => {
  const set = Immutable.Set([1]);
  const map = fromImmutable(Immutable.Map([[Immutable.List([1]), set]]));
  expect(map.get(Immutable.List([1]))).toBe(set);
  expect(fromImmutable(Immutable.Seq({ a: 0 }))).toEqual(letters("a"));
});

test("each library takes the other's maps", () => {
  expect(OrderedMap.from(Immutable.OrderedMap({ b: 0, a: 1 }))).toEqual(letters("ba"));
  expect([letters("ab"), letters("ba")].map((map) => Immutable.is(map, letters("ab")))).toEqual([true, false]);
  const keyed = Immutable.Map(Array.from("abcdefghijkl", (letter) => [letters(letter), letter]));
  expect(keyed.get(letters("k"))).toBe("k");
});

test("what would be lost, or never end, is refused", () => {
  expect(
    errorOf(() =>
      toImmutable(
        OrderedMap.from([
          [new Date(0), 1],
          [new Date(0), 2],
        ]),
      ),
    ).code,
  ).toBe("DUPLICATE_KEY");
  expect(errorOf(() => fromImmutable([Immutable.Range(0, Infinity)]))).toMatchObject({
    code: "LIMIT_EXCEEDED",
    path: [0],
  });
});

test("the deepest data allowed converts and is stored, also before the engine has optimised any code", () => {
  const program = `
    import { dehydrate, equal, OrderedMap, rehydrate } from "persistent-ordered-map";
    import { fromImmutable, toImmutable } from "persistent-ordered-map/immutable";
    for (const wrap of [(a) => OrderedMap.fromObject({ a }), (a) => ({ a }), (a) => [a]]) {
      let deep = 0;
      for (let i = 0; i < 1000; i++) deep = wrap(deep);
      console.log(equal(fromImmutable(toImmutable(deep)), deep), equal(rehydrate(dehydrate(deep)), deep));
    }
  `;
  const flags = ["--no-opt", "--no-sparkplug", "--input-type=module", "--eval", program];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { encoding: "utf8", env: { NO_COLOR: "1" } });
  expect({ stdout, stderr }).toEqual({ stdout: "true true\n".repeat(3), stderr: "" });
});
