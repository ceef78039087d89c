import fc from "fast-check";
import assert from "node:assert/strict";
import { entriesDeep, isOrderedMap, mapDeep, OrderedMap, Tagged } from "persistent-ordered-map";
import { property } from "./support/check.js";
import { canonical, entriesOf, frozen, nestedData } from "./support/nested.js";

const data = nestedData().value.map(frozen);

const contentOf = (value) => (value instanceof Tagged ? contentOf(value.value) : value);

function naiveEntries(value, path = []) {
  const members = entriesOf(contentOf(value)) ?? [];
  return [[path, value], ...members.flatMap(([key, member]) => naiveEntries(member, [...path, key]))];
}

function withMembers(value, change) {
  if (value instanceof Tagged) return new Tagged(value.tag, withMembers(value.value, change));
  const entries = entriesOf(value)?.map(([key, member]) => [key, change(member, key)]);
  if (!entries) return value;
  if (isOrderedMap(value)) return OrderedMap.from(entries);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function naiveMap(value, change, path = []) {
  const inner = withMembers(value, (member, key) => naiveMap(member, change, [...path, key]));
  return change(inner, path);
}

property("entriesDeep lists what a recursion does", 300, data, (root) => {
  const [actual, expected] = [[...entriesDeep(root)], naiveEntries(root)];
  assert.deepEqual(
    actual.map(([path]) => path),
    expected.map(([path]) => path),
  );
  actual.forEach(([, value], i) => assert.equal(value, expected[i][1]));
});

property("mapDeep makes the calls and the result of a recursion", 300, data, fc.nat(6), (root, period) => {
  const [actual, expected] = [mapDeep, naiveMap].map((walk) => {
    const calls = [];
    const change = (value, path) => (calls.push([path, canonical(value)]) % (period + 1) === 0 ? [value] : value);
    return [canonical(walk(root, change)), calls];
  });
  assert.deepEqual(actual, expected);
});

property("mapDeep shares all that is off the path of a change", 300, data, fc.nat(), (root, choice) => {
  const before = naiveEntries(root);
  const [target] = before[choice % before.length];
  const startsWith = (path, start) => start.length <= path.length && start.every((key, i) => key === path[i]);
  const result = mapDeep(root, (value, path) => (startsWith(path, target) && startsWith(target, path) ? "new" : value));
  const offPath = (entries) => entries.filter(([path]) => !startsWith(path, target) && !startsWith(target, path));
  const after = offPath(naiveEntries(result));
  assert.equal(after.length, offPath(before).length);
  offPath(before).forEach(([, value], i) => assert.equal(after[i][1], value));
  assert.equal(
    mapDeep(root, (value) => value),
    root,
  );
});
