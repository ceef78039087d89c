import fc from "fast-check";
import Immutable from "immutable";
import assert from "node:assert/strict";
import { OrderedMap } from "persistent-ordered-map";
import { PAGE_SIZE } from "../src/map/core/page.js";
import { property } from "./support/check.js";
import { checkInvariants } from "./support/invariants.js";
import { key, pairs, value } from "./support/keys.js";
import * as model from "./support/model.js";
import { checkMap, checkReads, edits, runEdit, runEdits } from "./support/operations.js";

const LIVE_VERSIONS = 4;

/** Edits one of the live versions, and puts the result in the place of another, or the same. */
class Branch {
  constructor(
    readonly from,
    readonly to,
    readonly list,
    readonly isBatch,
  ) {}

  check = () => true;

  run(models, maps) {
    let [map, expected] = [maps[this.from], models[this.from]];
    if (this.isBatch) {
      map = map.batch((draft) => {
        [, expected] = runEdits(draft, expected, this.list);
        checkReads(draft, expected);
      });
      assert.equal(map === maps[this.from], model.samePairs(expected, models[this.from]), "same object iff no change");
    } else {
      for (const edit of this.list) {
        const [next, nextExpected] = runEdit(map, expected, edit);
        assert.equal(next === map, model.samePairs(nextExpected, expected), "same object iff no change");
        checkInvariants(next);
        [map, expected] = [next, nextExpected];
      }
    }
    checkReads(map, expected);
    checkMap(maps[this.to], models[this.to]);
    [maps[this.to], models[this.to]] = [map, expected];
    maps.forEach((version, i) => checkMap(version, models[i]));
  }

  toString() {
    return `${this.isBatch ? "batch" : "edit"} ${this.from} -> ${this.to}: ${fc.stringify(this.list)}`;
  }
}

const version = fc.nat(LIVE_VERSIONS - 1);
const commands = fc.commands([fc.tuple(version, version, edits, fc.boolean()).map((args) => new Branch(...args))], {
  maxCommands: 25,
  size: "max",
});

property(
  "edits from several live versions match the model and leave the others intact",
  40,
  pairs,
  commands,
  (start, list) => {
    const setup = () => ({
      model: Array(LIVE_VERSIONS).fill(model.from(start)),
      real: Array(LIVE_VERSIONS).fill(OrderedMap.from(start)),
    });
    fc.modelRun(setup, list);
  },
);

property("a batch that throws changes nothing", 40, pairs, edits, (start, list) => {
  const map = OrderedMap.from(start);
  const failing = (draft) => {
    runEdits(draft, model.from(start), list);
    throw new Error("stop");
  };
  assert.throws(() => map.batch(failing), /stop/);
  checkMap(map, model.from(start));
});

property("an iteration over a draft does not see later edits", 40, pairs, edits, edits, (start, before, after) => {
  OrderedMap.from(start).batch((draft) => {
    const [, expected] = runEdits(draft, model.from(start), before);
    const iterator = draft.entries();
    runEdits(draft, expected, after);
    assert(model.samePairs([...iterator], expected));
  });
});

const bound = fc.option(fc.integer({ min: -200, max: 200 }), { nil: undefined });

property(
  "a window is a slice of the model",
  100,
  pairs,
  edits,
  bound,
  bound,
  fc.boolean(),
  (start, list, from, end, reverse) => {
    const [map, all] = runEdits(OrderedMap.from(start), model.from(start), list);
    const expected = reverse ? all.slice(from, end).reverse() : all.slice(from, end);
    const window = { start: from, end, reverse };
    const values = [...map.values(window)];
    assert(model.samePairs([...map.entries(window)], expected));
    assert(
      model.samePairs(
        [...map.keys(window)].map((key, i) => [key, values[i]]),
        expected,
      ),
    );
  },
);

const setOrDelete = fc.oneof(fc.tuple(fc.constant("set"), key, value), fc.tuple(fc.constant("delete"), key));

property(
  "set and delete agree with Immutable.js",
  60,
  fc.array(setOrDelete, { maxLength: 400, size: "max" }),
  (list) => {
    let ours = OrderedMap.empty();
    let theirs = Immutable.OrderedMap();
    for (const [name, key, value] of list) {
      // Immutable.js keeps -0 as a key, and takes it for the value 0.
      const args = [key, value].map((arg) => (arg === 0 ? 0 : arg));
      ours = ours[name](...args);
      theirs = theirs[name](...args);
    }
    checkMap(ours, [...theirs]);
  },
);

property("a tall tree stays sound and compact while it grows and drains", 3, fc.nat(), (seed) => {
  const size = PAGE_SIZE * PAGE_SIZE * 40;
  let state = seed;
  const random = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const keys = [];
  let map = OrderedMap.empty();
  const checkNow = () => {
    if (!globalThis.IS_BUILT) assert(checkInvariants(map) <= 1 + map.size / (PAGE_SIZE / 8), "pages merge");
    assert([...map.keys()].every((key, i) => key === keys[i]) && map.size === keys.length);
  };
  for (let key = 0; key < size; key++) {
    const index = random(3) === 0 ? keys.length : random(keys.length + 1);
    keys.splice(index, 0, key);
    map = map.insertAt(index, key, key);
    if (key % (size / 4) === 0) checkNow();
  }
  for (let index = 0; keys.length > 0;) {
    if (random(20) === 0 || index >= keys.length) index = random(keys.length);
    map = map.delete(keys.splice(index, 1)[0]);
    if (keys.length % (size / 8) === 0 || Number.isInteger(Math.log2(keys.length))) checkNow();
  }
});
