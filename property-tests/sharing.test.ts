// Sharing leaves no trace that the public API shows, so these tests look at the pages behind it.

import { dehydrate, diff, equal, OrderedMap, rehydrate } from "persistent-ordered-map";
import { walkFromStart } from "../src/map/core/cursor.js";
import { STORE } from "../src/map/reader.js";

function pagesOf(map) {
  const walk = walkFromStart(map[STORE]);
  const pages = [walk.page];
  while (walk.turn()) pages.push(walk.page);
  return pages;
}

test("diff and equal never read what two versions share", () => {
  const base = OrderedMap.from(Array.from({ length: 20_000 }, (_, i) => [i, { i }]));
  const edited = base.set(5000, "new").delete(9000).insertAt(12_000, "added", 0).move(0, -1);
  const restored = base.set(7000, { i: 7000 });

  const [inEdited, inRestored] = [new Set(pagesOf(edited)), new Set(pagesOf(restored))];
  const shared = pagesOf(base).filter((page) => inEdited.has(page) && inRestored.has(page));
  const tripwire = {
    get() {
      throw new Error("a shared page was read");
    },
  };
  for (const page of shared) page.forEach((_, field) => Object.defineProperty(page, field, tripwire));

  expect(diff(base, edited).map((change) => change.op)).toEqual(["delete", "move", "insert", "update"]);
  expect([equal(base, restored), equal(base, restored, { ignoreOrder: true }), equal(base, edited)]).toEqual([
    true,
    true,
    false,
  ]);
  expect(shared.length / (base.size / 16)).toBeGreaterThan(0.95);
  expect(() => [...base]).toThrow("a shared page was read");
});

test("rehydrated versions share their pages again", () => {
  const versions = [OrderedMap.from(Array.from({ length: 10_000 }, (_, i) => [i, i]))];
  for (let i = 0; i < 100; i++) versions.push(versions[i].set(i * 97, "new"));
  const pages = rehydrate(dehydrate(versions)).flatMap(pagesOf);
  expect(new Set(pages).size).toBe(pagesOf(versions[0]).length + 100);
});

const numbers = OrderedMap.from(Array.from({ length: 10_000 }, (_, i) => [`key${i}`, i]));

test.each([
  ["filter", (map) => map.filter((value) => value % 4000 !== 7)],
  ["partition", (map) => map.partition((value) => value === 5000)[1]],
  ["groupBy", (map) => map.groupBy((value) => value === 5000).get(false)],
  ["slice", (map) => map.slice(3, -3)],
  ["sortBy, with an entry that moves to the front", (map) => map.sortBy((value) => (value === 5000 ? -1 : value))],
  ["sortBy, with an entry that moves to the end", (map) => map.sortBy((value) => (value === 0 ? Infinity : value))],
  ["sort", (map) => map.sort(([, a], [, b]) => (a === 9000 ? 10.5 : a) - (b === 9000 ? 10.5 : b))],
])("%s shares its input's pages when it changes little", (_, change) => {
  const before = new Set(pagesOf(numbers));
  const result = change(numbers);
  expect(result).not.toBe(numbers);
  expect(pagesOf(result).filter((page) => !before.has(page)).length).toBeLessThanOrEqual(4);
});
