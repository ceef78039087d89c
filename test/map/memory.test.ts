import { spawnSync } from "node:child_process";

/** The bytes of heap that stay in use for what an expression gives, in a process of its own. */
function retainedBy(expression) {
  const script = `
    const { OrderedMap } = require("persistent-ordered-map");
    const pairs = () => Array.from({ length: 4000 }, (_, i) => [Buffer.from(i + "x".repeat(2000)).toString(), i]);
    const firstOf = (map) => [...map.keys({ start: 40 })].reduce((rest, key) => rest.delete(key), map);
    function busy(map) {
      for (let round = 0; round < 6; round++) for (const key of map.keys()) map.get(key);
      return map;
    }
    async function heap() {
      await new Promise(setImmediate);
      gc();
      gc();
      return process.memoryUsage().heapUsed;
    }
    const make = () => { let small, large; return ${expression}; };
    heap().then(async (before) => {
      globalThis.kept = make();
      console.log((await heap()) - before);
    });`;
  return JSON.parse(spawnSync(process.execPath, ["--expose-gc", "-e", script], { encoding: "utf8" }).stdout);
}

test.each([
  ["was made from it", "firstOf(busy(OrderedMap.from(pairs())))"],
  ["was made before it was read", "(large = OrderedMap.from(pairs())), (small = firstOf(large)), busy(large), small"],
  ["it was made from", "(small = OrderedMap.from(pairs().slice(0, 40))), busy(small.merge(pairs())), small"],
])("the keys of a large, busy map are not kept alive by a small version that %s", (_, expression) => {
  // The large map's keys take 8 MB.
  expect(retainedBy(expression)).toBeLessThan(2e6);
});
