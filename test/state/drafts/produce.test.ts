import { enableMapSet, immerable, produce as immerProduce } from "immer";
import { inspect } from "node:util";
import { current, diff, isOrderedMap, OrderedMap, produce, Tagged, toPlain } from "persistent-ordered-map";
import { unsharedPages } from "../../../src/map/core/changes.js";
import { storeOfMap } from "../../../src/map/sources.js";
import { anotherCopy, keysOf, letters, numbered } from "../../support.js";

const map = OrderedMap.fromObject;
const cards = () => map({ a: { n: 0 }, b: { n: 1 }, c: { n: 2 } });
const edit = (base, recipe) => produce(base, (draft) => void recipe(draft));

describe("a map's draft", () => {
  test("has every method of a map", () => {
    const names = [];
    for (let type = cards(); type !== Object.prototype; type = Object.getPrototypeOf(type))
      names.push(...Object.getOwnPropertyNames(type));
    edit(cards(), (draft) => expect(names.filter((name) => !(name in draft))).toEqual(["contents"]));
  });

  test("is recognised and printed as a map", () => {
    edit({ cards: cards() }, (draft) => {
      draft.cards.delete("b").get("a").n = 5;
      const expected = { cards: map({ a: { n: 5 }, c: { n: 2 } }) };
      expect([isOrderedMap(draft.cards), draft.cards instanceof OrderedMap]).toEqual([true, true]);
      for (const print of [inspect, JSON.stringify, ({ cards }) => `${cards} ${cards.hashCode()}`])
        expect(print(draft)).toBe(print(expected));
    });
  });

  test.each([
    ["first", (draft) => draft.first()[1]],
    ["entries", (draft) => draft.entries({ end: 1 }).next().value[1]],
    ["some", (draft, found) => (draft.some((card) => (found = card)), found)],
    ["every", (draft, found) => (draft.every((card) => void (found = card)), found)],
    ["toObject", (draft) => draft.toObject().a],
    ["partition", (draft) => draft.partition(() => false)[1].get("a")],
    ["sort", (draft) => draft.sort(([, x], [, y]) => y.n - x.n).last()[1]],
    ["mapKeys", (draft) => draft.mapKeys((key) => key + key).get("aa")],
    ["OrderedMap.from", (draft) => OrderedMap.from(draft).get("a")],
    ["new Map", (draft) => new Map(draft).get("a")],
  ])("gives drafts through %s", (_, reach) => {
    const base = cards();
    const next = edit(base, (draft) => (reach(draft).n = 9));
    expect([keysOf(next), next.get("a").n, base.get("a").n]).toEqual(["abc", 9, 0]);
  });

  test("visits the keys that it had when an iteration began, each with its newest value", () => {
    const seen = [];
    const next = edit(letters("abc"), (draft) => {
      for (const [key, value] of draft) {
        seen.push(key + value);
        draft.delete("b").set("c", 7).set(key.toUpperCase(), value);
      }
    });
    expect([seen.join(), keysOf(next)]).toEqual(["a0,b1,c7", "acABC"]);
  });

  test("does not write to the initial value of update", () => {
    const initial = { votes: [] };
    const next = edit(map({}), (draft) => draft.update("a", (tally) => (tally.votes.push(1), tally), initial));
    expect([next.get("a"), initial]).toEqual([{ votes: [1] }, { votes: [] }]);
  });

  test("gives one draft for keys that are equal by value", () => {
    const key = () => map({ x: 1 });
    const next = edit(OrderedMap.from([[key(), { n: 0 }]]), (draft) => {
      draft.get(key()).n++;
      draft.get(key()).n++;
      draft.set(key(), { n: draft.first()[1].n * 10 }).get(key()).n++;
    });
    expect([...next.values()]).toEqual([{ n: 21 }]);
  });

  test("takes drafts as keys and as lists of keys", () => {
    const owner = { name: "Ann" };
    const base = { ids: ["a"], picked: new Set(["b"]), cards: cards().mapValues(() => ({ owner })), byOwner: map({}) };
    const next = edit(base, (draft) => {
      draft.groups = draft.cards.groupBy((card) => card.owner).slice(0, 1);
      draft.byOwner.set(draft.cards.get("a").owner, 1);
      draft.native = new Map([[draft.cards.get("a").owner, 1]]);
      draft.cards.deleteAll(draft.ids).deleteAll(draft.picked);
    });
    expect([keysOf(next.cards), next.byOwner.get(owner), next.native.get(owner)]).toEqual(["c", 1, 1]);
    expect(next.groups.keyAt(0)).toBe(owner);
  });

  test("is the base again after a pipeline that changes nothing", () => {
    const base = { cards: cards() };
    expect(edit(base, (draft) => (draft.cards = draft.cards.filter(() => true).sortBy(({ n }) => n)))).toBe(base);
  });

  test.each([
    ["reading every value", (draft) => draft.rows.forEach((row) => row.n === 5 && row.n--)],
    ["setting every value", (draft) => draft.rows.forEach((row, key) => draft.rows.set(key, key === 5 ? 0 : row))],
    ["a filter", (draft) => (draft.rows = draft.rows.filter(({ n }) => n !== 5))],
    ["a sort", (draft) => (draft.rows = draft.rows.sortBy(({ n }) => (n === 5 ? Infinity : n)))],
  ])("shares its memory with the base after %s", (_, recipe) => {
    const base = { rows: numbered(5000, (n) => ({ n })) };
    const { rows } = edit(base, recipe);
    expect(diff(base.rows, rows)).toHaveLength(1);
    expect(unsharedPages(storeOfMap(rows), storeOfMap(base.rows)).length).toBeLessThan(5);
  });
});

describe("the result", () => {
  test("is made without reading or freezing what the recipe did not touch", () => {
    const traps = [];
    const watched = new Proxy({}, new Proxy({}, { get: (_, trap) => void traps.push(trap) }));
    const base = { watched, list: [watched, 0], cards: map({ watched, a: { watched, n: 0 } }) };
    edit(base, (draft) => [draft.list[1]++, draft.cards.get("a").n++, draft.cards.move("a", 0)]);
    expect(traps).toEqual([]);
  });

  test("has no draft inside a frozen object, and what was added is deeply frozen", () => {
    const base = { card: { n: 0 } };
    const next = edit(base, (draft) => {
      draft.added = Object.freeze({ inner: map({ a: new Tagged("!t", [draft.card, {}]) }) });
      draft.card.n++;
    });
    const items = next.added.inner.get("a").value;
    expect(items[0]).toBe(next.card);
    expect([next, next.added, items, ...items].every(Object.isFrozen)).toBe(true);
  });

  test("does not read again what an earlier recipe added", () => {
    let reads = 0;
    const row = () => ({
      get n() {
        return ++reads;
      },
    });
    const rows = numbered(30, () => numbered(30, row));
    edit({}, (draft) => (draft.rows = rows));
    reads = 0;
    edit({}, (draft) => (draft.rows = rows.set(0, rows.get(0).delete(0))));
    expect(reads).toBeLessThan(100);
  });

  test("is quick for added data in which one part occurs a vast number of times", () => {
    const next = edit({ card: { n: 0 } }, (draft) => {
      let part = [draft.card];
      for (let i = 0; i < 100; i++) part = [part, map({ part })];
      draft.part = part;
      current(draft);
    });
    expect(next.part[0]).toBe(next.part[1].get("part"));
  });

  test("may be a replacement that holds drafts", () => {
    const base = { cards: cards() };
    expect(produce(base, (draft) => ({ only: draft.cards.get("a") })).only).toBe(base.cards.get("a"));
    expect(produce(base, (draft) => draft.cards)).toBe(base.cards);
    expect([produce(1, (n) => n + 1), produce(1, () => {}), produce(base, () => null)]).toEqual([2, 1, null]);
  });

  test("takes __proto__ for an ordinary key, and keeps a missing prototype", () => {
    const next = edit({ bare: Object.create(null) }, (draft) => {
      for (const record of [draft, draft.bare]) record["__proto__"] = { n: 1 };
      draft["__proto__"].n++;
    });
    expect([Object.keys(next), next["__proto__"].n, next.n]).toEqual([["bare", "__proto__"], 2, undefined]);
    expect(Object.getPrototypeOf(next.bare)).toBe(null);
  });
});

describe("a value that the recipe adds", () => {
  test("is drafted separately in each place", () => {
    const template = { tags: [] };
    const next = edit(map({}), (draft) => draft.set("a", template).set("b", template).get("a").tags.push(1));
    expect([toPlain(next), template]).toEqual([{ a: { tags: [1] }, b: { tags: [] } }, { tags: [] }]);
  });

  test("can still be written to directly, and a snapshot does not see that", () => {
    let snapshot;
    const next = edit({}, (draft) => {
      const added = (draft.added = { inner: { n: 0 } });
      expect(draft.added.inner.n).toBe(0);
      snapshot = current(draft);
      added.inner = { n: 1 };
      draft.added.inner.n++;
    });
    expect([snapshot, next]).toEqual([{ added: { inner: { n: 0 } } }, { added: { inner: { n: 2 } } }]);
  });

  test("refuses a direct write that would be lost, once its draft has been written to", () => {
    edit({}, (draft) => {
      const list = (draft.list = []);
      draft.list.push(1);
      expect(() => list.push(2)).toThrow(/not extensible/);
    });
  });
});

describe("a draft of another recipe", () => {
  enableMapSet();

  test.each([
    ["ours", produce],
    ["another copy's", anotherCopy().produce],
    ["Immer's", immerProduce],
  ])("is replaced by its value and never written to: %s", (_, outer) => {
    const base = { form: { kept: {}, list: [{ n: 0 }], tags: new Set(["a"]), byId: new Map([[1, {}]]) } };
    let inner;
    const next = outer(base, (theirs) => {
      theirs.form.list[0].n = 1;
      theirs.form.tags.add("b");
      theirs.form.byId.set(2, 0);
      inner = edit(map({}), (ours) => ours.set("a", theirs.form).set("b", [theirs.form]).get("a").list[0].n++);
      expect(produce(theirs.form, (form) => void form.list.pop()).list).toEqual([]);
    });
    expect([inner.get("a").list, inner.get("b")]).toEqual([[{ n: 2 }], [next.form]]);
    expect(next.form.list).toEqual([{ n: 1 }]);
    expect(inner.get("a").kept).toBe(base.form.kept);
  });
});

describe("as in Immer", () => {
  class Cart {
    [immerable] = true;
    items = [];
    get last() {
      return this.items.at(-1);
    }
    set last(item) {
      this.items.push(item);
    }
  }
  const symbol = Symbol();

  test.each([
    ["a getter", () => ({ n: 1, get double() { return this.n * 2; } }), (draft) => (draft.n = draft.double + 1)], // prettier-ignore
    ["a symbol", () => ({ [symbol]: { n: 0 } }), (draft) => draft[symbol].n++],
    ["an immerable class", () => new Cart(), (draft) => ((draft.last = { n: 0 }), draft.last.n++)],
    ["a date", () => ({ date: new Date(0) }), (draft) => (draft.time = draft.date.getTime())],
    ["a subclass of Array", () => new (class extends Array {})(1, 2), (draft) => (draft[0] = draft.constructor.name)],
    ["flat and concat", () => [[1], [2]], (draft) => draft.push(draft.flat(), [0].concat(draft[0]))],
    ["for…in", () => ({ a: 1, b: 2 }), (draft) => { for (const key in draft) draft[key]++; }], // prettier-ignore
    [
      "a search for what was added",
      () => [],
      (draft, item = {}) => (draft.push(item), draft.push(draft.indexOf(item))),
    ],
    ["a set's own items", () => [new Set([symbol, Cart])], (draft) => draft.push(draft[0].delete(Cart))],
    [
      "edits while a map is iterated",
      () => new Map([1, 2, 3].map((n) => [n, { n }])),
      (draft) => draft.forEach((item) => (item.n++, draft.delete(2))),
    ],
    [
      "edits while a set is iterated",
      () => new Set([1, 2]),
      (draft) => draft.forEach((n) => n < 5 && draft.add(n + 2).delete(2)),
    ],
  ])("%s", (_, make, recipe) => {
    const base = make();
    expect(edit(base, recipe)).toStrictEqual(immerProduce(make(), (draft) => void recipe(draft)));
    expect(base).toEqual(make());
  });

  test("an instance of any other class is not drafted", () => {
    const base = { url: new URL("https://example.com") };
    edit(base, (draft) => expect(draft.url).toBe(base.url));
  });
});

describe("an array's draft", () => {
  test.each([
    ["appends by splice", (list, item) => list.splice(list.length, 0, item)],
    ["inserts in the middle", (list, item) => list.splice(list.length >> 1, 0, item)],
    ["replaces by splice", (list, item) => list.splice(-1, 1, item, undefined)],
    ["unshifts", (list, item) => list.unshift(item)],
    ["rotates", (list, item) => list.push(item, list.shift())],
  ])("%s many times, and each draft keeps to its item", (_, change) => {
    const start = () => [{ n: 0 }, undefined, { n: 0 }];
    const recipe = (list) => {
      const held = list[2];
      for (let n = 0; n < 2000; n++) {
        change(list, { n });
        if (list[n]) list[n].n++;
      }
      held.n = "held";
      return list;
    };
    expect(produce(start(), recipe)).toEqual(recipe(start()));
  });

  test("does not read the items that shift", () => {
    const traps = [];
    const watched = new Proxy({}, new Proxy({}, { get: (_, trap) => void traps.push(trap) }));
    edit([0, undefined, watched], (list) => [list.shift(), list.unshift(1, 2), list.splice(1, 1)]);
    expect(traps).toEqual([]);
  });
});

test("NaN is one key of a map's draft", () => {
  for (const base of [new Map([[NaN, { n: 0 }]]), OrderedMap.from([[NaN, { n: 0 }]])])
    expect(edit(base, (draft) => [draft.get(NaN).n++, draft.get(NaN).n++]).get(NaN)).toEqual({ n: 2 });
});

test("Node prints every kind of draft as its value", () => {
  const base = { list: [1], map: new Map([[1, {}]]), set: new Set([1]), tagged: new Tagged("!t", 1) };
  edit(base, (draft) => expect(inspect({ ...draft })).toBe(inspect(base)));
});

test("an array finds an item of the base, which Immer's does not", () => {
  const base = [{}, {}];
  edit(base, (draft) =>
    expect([draft.indexOf(base[1]), draft.indexOf(draft[1]), draft.indexOf({})]).toEqual([1, 1, -1]),
  );
});
