import fc from "fast-check";
import assert from "node:assert/strict";
import { equal, OrderedMap } from "persistent-ordered-map";
import { property } from "./support/check.js";
import { keyNumber, pairs } from "./support/keys.js";
import * as model from "./support/model.js";
import { checkMap, edits, runEdits } from "./support/operations.js";

// Edited maps, since a freshly built one has its cells in order.
const subject = fc
  .tuple(pairs, edits)
  .map(([start, list]) => runEdits(OrderedMap.from(start), model.from(start), list));
const rank = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(9)).map(
  ([classes, salt]) =>
    (value, key) =>
      (String(value).length + String(key).length * salt) % classes,
);
const byPair = (callback) => (pair) => callback(pair[1], pair[0]);

function checkResult([source, sourcePairs], result, expected) {
  checkMap(result, expected);
  assert.equal(result === source, model.samePairs(expected, sourcePairs), "same object iff no change");
  checkMap(source, sourcePairs);
}

property("from keeps a repeated key's first place and last value", 100, pairs, (source) => {
  checkMap(OrderedMap.from(source), model.from(source));
});

property("filter and partition", 60, subject, rank, (given, test) => {
  const [map, all] = given;
  const [matching, rest] = map.partition(test);
  checkResult(given, map.filter(test), all.filter(byPair(test)));
  checkResult(given, matching, all.filter(byPair(test)));
  checkResult(
    given,
    rest,
    all.filter(([key, value]) => !test(value, key)),
  );
});

property("find, some, every, reduce and toMap", 60, subject, rank, ([map, all], test) => {
  assert.equal(map.indexOf((map.find(test) ?? [{}])[0]), all.findIndex(byPair(test)));
  assert.equal(map.some(test), all.some(byPair(test)));
  assert.equal(map.every(test), all.every(byPair(test)));
  assert(
    model.samePairs(
      map.reduce((total, value, key) => [...total, [key, value]], []),
      all,
    ),
  );
  assert(model.samePairs([...map.toMap()], all));
});

property("bisect finds the first entry that passes, with few tests", 40, subject, ([map, all]) => {
  for (let boundary = 0; boundary <= all.length; boundary++) {
    let tests = 0;
    const passes = (value, key) => {
      const index = model.indexOf(all, key);
      assert.equal(value, all[index][1]);
      tests++;
      return index >= boundary;
    };
    assert.equal(map.bisect(passes), boundary);
    // Each level of the tree can round up by one test.
    assert(tests <= 2 * Math.log2(all.length + 1));
  }
});

property("mapValues", 60, subject, rank, (given, test) => {
  const change = (value, key) => (test(value, key) ? "changed" : value);
  checkResult(
    given,
    given[0].mapValues(change),
    given[1].map(([key, value]) => [key, change(value, key)]),
  );
});

property("mapKeys", 60, subject, rank, fc.nat(400), (given, test, offset) => {
  const [map, all] = given;
  const change = (key, value) => (test(value, key) ? keyNumber(offset + model.indexOf(all, key)) : key);
  const expected = model.from(all.map(([key, value]) => [change(key, value), value]));
  if (expected.length === all.length) checkResult(given, map.mapKeys(change), expected);
  else assert.throws(() => map.mapKeys(change), { code: "DUPLICATE_KEY" });
});

property("groupBy", 60, subject, rank, ([map, all], groupOf) => {
  const groups = map.groupBy(groupOf);
  assert.deepEqual([...groups.keys()], [...new Set(all.map(byPair(groupOf)))]);
  groups.forEach((members, group) =>
    checkMap(
      members,
      all.filter(([key, value]) => groupOf(value, key) === group),
    ),
  );
});

const bound = fc.option(fc.integer({ min: -150, max: 150 }), { nil: undefined });

property("slice and reverse", 60, subject, bound, bound, (given, start, end) => {
  checkResult(given, given[0].slice(start, end), given[1].slice(start, end));
  checkResult(given, given[0].reverse(), given[1].toReversed());
});

property("sort and sortBy are stable", 60, subject, rank, (given, rankOf) => {
  const compare = (a, b) => byPair(rankOf)(a) - byPair(rankOf)(b);
  checkResult(given, given[0].sort(compare), given[1].toSorted(compare));
  checkResult(given, given[0].sortBy(rankOf), given[1].toSorted(compare));
});

// Results that differ little from their input are made by editing it, and the others are built anew.
const fewPlaces = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 6 });

property("filter, partition and groupBy that drop a few entries", 60, subject, fewPlaces, (given, places) => {
  const [map, all] = given;
  const dropped = new Set(places.map(([place]) => place % all.length));
  const stays = (_, key) => !dropped.has(model.indexOf(all, key));
  const expected = all.filter(byPair(stays));
  checkResult(given, map.filter(stays), expected);
  checkResult(given, map.partition(stays)[0], expected);
  checkResult(given, map.groupBy(stays).get(true) ?? map.clear(), expected);
});

property("slice that drops a few entries", 60, subject, fc.nat(6), fc.nat(6), (given, start, cut) => {
  const end = Math.max(given[1].length - cut, 0);
  checkResult(given, given[0].slice(start, end), given[1].slice(start, end));
});

property("a sort that moves a few entries", 60, subject, fewPlaces, (given, places) => {
  const [map, all] = given;
  const expected = all.slice();
  for (const [from, to] of places) expected.splice(to % all.length, 0, ...expected.splice(from % all.length, 1));
  checkResult(
    given,
    map.sortBy((_, key) => model.indexOf(expected, key)),
    expected,
  );
});

property("merge and mergeWith", 60, subject, pairs, pairs, (given, first, second) => {
  const [map, all] = given;
  checkResult(given, map.merge(first, OrderedMap.from(second)), model.from([...all, ...first, ...second]));
  const resolve = (mine, theirs) => String(mine).length - String(theirs).length;
  const step = (total, [key, value]) =>
    model.edits.set(total, key, model.has(total, key) ? resolve(model.get(total, key), value) : value);
  checkResult(given, map.mergeWith(resolve, first), first.reduce(step, all));
});

property("equal and hashCode agree with the model, related or not", 100, subject, edits, ([a, pairsA], list) => {
  const [b, pairsB] = runEdits(a, pairsA, list.slice(0, 2));
  const sameValue = (x, y) => [x].includes(y);
  const inAnyOrder =
    pairsA.length === pairsB.length &&
    pairsA.every(([k, v]) => model.has(pairsB, k) && sameValue(model.get(pairsB, k), v));
  const inOrder = inAnyOrder && pairsA.every(([key], i) => model.sameKey(key, pairsB[i][0]));
  for (const other of [b, OrderedMap.from(pairsB)]) {
    assert.equal(equal(a, other), inOrder);
    assert.equal(other.equals(a), inOrder);
    assert.equal(equal(a, other, { ignoreOrder: true }), inAnyOrder);
    assert.equal(other.hashCode(), b.hashCode());
  }
});
