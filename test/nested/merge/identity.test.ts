import { fromPlain, merge3, OrderedMap, toPlain } from "persistent-ordered-map";
import { cancel, createHistory, receive, record, redo, undo, undoable } from "persistent-ordered-map/history";
import { errorOf, numbered } from "../../support.js";

const kindOf = ({ kind, isGuess }) => (isGuess ? "guess" : kind);
const outcome = (...args) => {
  const { value, conflicts } = merge3(...args);
  return [toPlain(value), conflicts.map(kindOf)];
};
const acceptGuesses = ({ isGuess }) => (isGuess ? "same" : undefined);
const job = (more = {}) => ({ runner: "linux", script: "make test", timeout: 15, ...more });
const line = (id, more = {}) => ({ id, sku: "tea", unit: "piece", ...more });

describe("the table of evidence", () => {
  const small = { qty: 1 };
  const [ann, bob] = ["Ann", "Bob"].map((name) => ({ name, initial: name[0] }));

  // Each row has the parents `from` and `to` before and after. The other side edits the entry `from.x`.
  test.each([
    ["one object, however small", "followed", [{ x: small }, {}], [{}, { y: small }]],
    ["one object beside an equal stranger", "followed", [{ x: small }, {}], [{}, { z: { qty: 1 }, y: small }]],
    ["one object that a neighbour is too", "delete", [{ x: small, n: small }, {}], [{ n: small }, { y: small }]],
    ["one empty map", "delete", [{ x: OrderedMap.empty() }, {}], [{}, { x: OrderedMap.empty() }]],
    ["ids that differ", "delete", [{ x: job({ id: 1 }) }, {}], [{}, { x: job({ id: 2 }) }]],
    ["one id and a similar value", "followed", [{ x: line(1) }, {}], [{}, { y: line(1, { qty: 2 }) }]],
    [
      "one id where ids repeat",
      "guess",
      [{ x: line(2), n: line(1) }, { m: line(1) }],
      [{ n: line(1) }, { m: line(1), y: line(2) }],
    ],
    ["one id and another value", "guess", [{ x: line(1) }, {}], [{}, { y: job({ id: 1 }) }]],
    ["one key and a similar value", "followed", [{ x: job() }, {}], [{}, { x: job({ timeout: 5 }) }]],
    [
      "one key where keys repeat",
      "guess",
      [{ x: job(), n: 0 }, { n: 0 }],
      [{ n: 0 }, { n: 0, x: job({ timeout: 5 }) }],
    ],
    ["one key and a small value", "guess", [{ x: { qty: 1 } }, {}], [{}, { x: { qty: 1 } }]],
    ["an equal value with a string of its own", "followed", [{ x: job() }, {}], [{}, { y: job() }]],
    ["an equal value that a neighbour has too", "guess", [{ x: job(), n: job() }, {}], [{ n: job() }, { y: job() }]],
    ["an equal value with no string", "guess", [{ x: { r: 1, g: 2, b: 3 } }, {}], [{}, { y: { r: 1, g: 2, b: 3 } }]],
    ["two equal values", "guess", [{ x: job() }, {}], [{}, { y: job(), z: job() }]],
    ["an equal value of two scalars", "guess", [{ x: { ...ann } }, {}], [{}, { y: { ...ann } }]],
    ["a mostly equal value", "guess", [{ x: job() }, {}], [{}, { y: job({ timeout: 5 }) }]],
    ["an equal value of one scalar", "delete", [{ x: { qty: 1 } }, {}], [{}, { y: { qty: 1 } }]],
    ["another value", "delete", [{ x: ann }, {}], [{}, { y: bob }]],
  ])("%s: %s", (_, expected, [from, to], [fromNow, toNow]) => {
    const edited = from.x.set?.("edit", 1) ?? { ...from.x, edit: 1 };
    const [base, mover, editor] = [
      { from, to },
      { from: fromNow, to: toNow },
      { from: { ...from, x: edited }, to },
    ];
    for (const sides of [
      [mover, editor],
      [editor, mover],
    ]) {
      const [value, kinds] = outcome(base, ...sides);
      if (expected === "followed") {
        const last = Object.keys(toNow).at(-1);
        expect([value, kinds]).toEqual([{ from: fromNow, to: { ...toNow, [last]: { ...toNow[last], edit: 1 } } }, []]);
      } else {
        expect([value, kinds]).toEqual([toPlain({ from: editor.from, to: toNow }), [expected]]);
      }
    }
  });

  test("a default that other members hold does not take an edit to a newcomer", () => {
    const rights = { admin: false };
    const [cy, promoted] = [
      { name: "Cy", rights },
      { ...ann, rights: { admin: true } },
    ];
    const mine = { cy, bob: { ...bob, rights } };
    expect(outcome({ ann: { ...ann, rights }, cy }, mine, { ann: promoted, cy })).toEqual([
      { ...mine, ann: promoted },
      ["delete"],
    ]);
  });

  test("entries with keys are followed from a deleted collection to a new one", () => {
    const other = { title: "Ship", owner: "dev", points: 8 };
    const versions = [
      { todo: { a: job() } },
      { backlog: { a: job(), b: other } },
      { todo: { a: job({ timeout: 5 }) } },
    ];
    expect(outcome(...versions)).toEqual([{ backlog: { a: job({ timeout: 5 }), b: other } }, []]);
  });

  test("an array item that is the very same object is followed, although a similar one takes its place", () => {
    const [card, newcomer] = [job(), job({ script: "make lint" })];
    const versions = [
      { a: [card], b: [] },
      { a: [newcomer], b: [card] },
      { a: [job({ timeout: 5 })], b: [] },
    ];
    expect(outcome(...versions)).toEqual([{ a: [newcomer], b: [job({ timeout: 5 })] }, []]);
  });

  test("a match is given up when the very same object turns up inside another entry", () => {
    const [card, box] = [job(), (inside) => ({ id: 1, name: "box", size: "large", ...inside })];
    const base = { a: { x: card, box: box({}) }, b: {} };
    const mine = { a: {}, b: { y: job(), box: box({ z: card }) } };
    const [value] = outcome(base, mine, { ...base, a: { ...base.a, x: job({ timeout: 5 }) } });
    expect(value.b).toEqual({ y: job(), box: box({ z: job({ timeout: 5 }) }) });
  });
});

describe("a guess", () => {
  const [old, renamed, edited] = [job(), job({ retries: 2 }), job({ timeout: 30 })];
  const state = (jobs, parked = {}) => ({ jobs: OrderedMap.fromObject(jobs), parked });
  const [base, mine] = [state({ test: old, a: 0, b: 0 }), state({ unit: renamed, a: 0, b: 0 })];
  const conflict = { kind: "delete", isGuess: true, path: ["jobs", "test"], base: old, minePath: ["jobs", "unit"] };
  const rest = { a: 0, b: 0 };

  test.each([
    [
      "edits",
      state({ test: edited, ...rest }),
      { theirs: edited },
      state({ unit: renamed, test: edited, ...rest }),
      state({ unit: { ...renamed, timeout: 30 }, ...rest }),
    ],
    ["deletes", state(rest), {}, mine, mine],
    ["reorders", state({ ...rest, test: old }), { theirs: old }, mine, state({ ...rest, unit: renamed })],
    ["relocates", state(rest, { test: old }), { theirs: old, theirsPath: ["parked", "test"] }, mine, mine],
  ])("is a conflict if the other side %s the entry", (_, theirs, fields, byDefault, ifSame) => {
    expect(merge3(base, mine, theirs)).toStrictEqual({ value: byDefault, conflicts: [{ ...conflict, ...fields }] });
    expect(merge3(base, mine, theirs, { resolve: acceptGuesses }).value).toEqual(ifSame);
  });

  test.each([
    ["mine", state({ test: edited, ...rest }), mine],
    [{ value: 7 }, state({ test: edited, ...rest }), state({ unit: renamed, test: 7, ...rest })],
    ["theirs", state({ ...rest, test: old }), state({ unit: renamed, ...rest, test: old })],
    ["theirs", state(rest, { test: old }), state({ unit: renamed, ...rest }, { test: old })],
    [{ value: 7 }, state(rest), mine],
  ])("is decided as a delete by the answer %j", (answer, theirs, expected) => {
    const { value, conflicts } = merge3(base, mine, theirs, { resolve: () => answer });
    expect([value, conflicts.length]).toEqual([expected, 1]);
  });

  test("is no conflict if the other side leaves the entry alone, or makes the same change", () => {
    expect(outcome(base, mine, state({ test: job(), a: 1, b: 0 }))[1]).toEqual([]);
    expect(outcome(base, mine, state({ unit: { ...renamed }, a: 1, b: 0 }))[1]).toEqual([]);
  });

  test("of both sides is one conflict", () => {
    const theirs = state({ check: edited, ...rest });
    expect(merge3(base, mine, theirs).conflicts).toStrictEqual([{ ...conflict, theirsPath: ["jobs", "check"] }]);
    const merged = state({ unit: { ...renamed, timeout: 30 }, ...rest });
    expect(outcome(base, mine, theirs, { resolve: acceptGuesses })).toEqual([toPlain(merged), ["guess", "move"]]);
  });

  test("is reported once, however many deleted entries look like one newcomer", () => {
    const many = numbered(50, (n) => job({ n }));
    expect(outcome(many, OrderedMap.from([["new", job()]]), OrderedMap.empty())[1]).toEqual(["guess"]);
  });

  test("that is accepted takes along the parts that were followed by themselves", () => {
    const steps = [{ run: "make" }];
    const [more, unit] = [[...steps, { run: "ship" }], job({ steps, retries: 2 })];
    const versions = [{ test: job({ steps }) }, { unit }, { test: job({ steps: more, timeout: 30 }) }];
    expect(outcome(...versions, { resolve: acceptGuesses })).toEqual([
      { unit: { ...unit, steps: more, timeout: 30 } },
      ["guess"],
    ]);
  });

  test("is not followed by an undo, which tells onConflict", () => {
    const onConflict = jest.fn(() => "same");
    const history = receive(record(createHistory({ test: edited }), { test: old }), { unit: renamed });
    expect(undo(history, 1, { onConflict }).present).toEqual({ unit: renamed });
    expect(onConflict.mock.calls).toMatchObject([[{ isGuess: true, path: ["test"], minePath: ["unit"] }]]);
  });

  test('"same" is no answer to any other conflict', () => {
    expect(errorOf(() => merge3({ a: 0 }, { a: 1 }, {}, { resolve: () => "same" }))).toMatchObject({
      code: "INCOMPATIBLE_TYPES",
      path: ["a"],
    });
  });
});

describe("identify", () => {
  const identify = (value) => value.uid;
  const node = (uid, more = {}) => ({ uid, ...more });
  const [a, b, edited] = [node("a"), node("b"), node("a", { n: 1 })];

  test.each([
    [
      "follows an entry that has nothing else left",
      { x: [node("a", { p: 0 })] },
      { x: [], y: node("a", { q: 0 }) },
      { x: [node("a", { p: 0, n: 1 })] },
      { x: [], y: node("a", { q: 0, n: 1 }) },
      [],
    ],
    ["matches array items", [a], [b], [edited], [b, edited], ["delete"]],
    [
      "leaves items with no id to their likeness",
      [job(), a],
      [a, job({ n: 1 })],
      [job({ m: 1 }), a],
      [a, job({ n: 1, m: 1 })],
      [],
    ],
    [
      "outweighs the id field",
      [node("a", { id: "tmp", at: 0 })],
      [node("a", { id: 9, at: 1 })],
      [node("a", { id: "tmp", at: 0, n: 1 })],
      [node("a", { id: 9, at: 1, n: 1 })],
      [],
    ],
    ["tells two entries under one key apart", { x: a }, { x: b }, { x: edited }, { x: b }, ["value"]],
    [
      "follows two entries that change keys",
      { x: a, y: b },
      { x: b, y: a },
      { x: edited, y: b },
      { x: b, y: edited },
      [],
    ],
    [
      "follows an entry that leaves a null behind",
      { x: a, y: [] },
      { x: null, y: [a] },
      { x: edited, y: [] },
      { x: null, y: [edited] },
      [],
    ],
    ["does not take a newcomer along", { x: a, y: [] }, { x: b, y: [] }, { y: [a] }, { x: b, y: [] }, []],
    [
      "keeps a record that gets an id under its key",
      { x: { t: "Plan" } },
      { x: node("a", { t: "Plan" }) },
      { x: { t: "Plan", n: 1 } },
      { x: node("a", { t: "Plan", n: 1 }) },
      [],
    ],
    [
      "does not follow an id that two new entries have",
      { x: a },
      { y: a, z: a },
      { x: edited },
      { x: edited, y: a, z: a },
      ["delete"],
    ],
    ["gives one place to an entry that both sides add", {}, { tmp: a }, { m9: a }, { tmp: a }, ["move"]],
    ["gives it one value", {}, { tmp: a }, { m9: edited }, { tmp: a }, ["move", "value"]],
    [
      "takes null for no id",
      { x: node(null) },
      { y: node(null) },
      { x: node(null, { n: 1 }) },
      { x: node(null, { n: 1 }), y: node(null) },
      ["delete"],
    ],
  ])("%s", (_, base, mine, theirs, expected, kinds) => {
    expect(outcome(base, mine, theirs, { identify })).toEqual([expected, kinds]);
    const inMaps = { identify: (value) => value.get?.("uid") };
    expect(outcome(...[base, mine, theirs].map(fromPlain), inMaps)).toEqual([expected, kinds]);
  });

  test("two entries under one key are a conflict that can go either way", () => {
    const merged = merge3({ x: a }, { x: b }, { x: edited }, { identify, resolve: () => "theirs" });
    expect(merged).toStrictEqual({
      value: { x: edited },
      conflicts: [{ kind: "value", path: ["x"], base: a, mine: b, theirs: edited }],
    });
  });

  test.each([
    [
      "its old parent",
      { from: node("p", { n: 1, x: a }), to: {} },
      { from: node("p", { n: 1, own: true }), to: { x: a } },
    ],
    ["its new parent", { from: node("p", { x: a }) }, { to: { x: a, own: true } }],
  ])("an entry is there once if resolve gives %s a value of its own", (_, theirs, expected) => {
    const resolve = (conflict) => ({ value: { ...structuredClone(conflict.theirs ?? conflict.mine), own: true } });
    const versions = [{ from: node("p", { x: a }), to: {} }, { to: { x: a } }, theirs];
    expect(merge3(...versions, { identify, resolve }).value).toEqual(expected);
  });

  test("that gives no id turns following off", () => {
    expect(outcome({ x: a }, { y: a }, { x: edited }, { identify: () => undefined })).toEqual([
      { x: edited, y: a },
      ["delete"],
    ]);
  });

  test("is asked about the containers that changed, each with its own path", () => {
    const base = { list: [1, a, b, node("c")], map: numbered(1000, node) };
    const versions = [base, { ...base, list: [a, node("b", { n: 1 })] }, { ...base, map: base.map.set(5, edited) }];
    const spy = jest.fn((value) => value.uid);
    merge3(...versions, { identify: spy });
    const at = (root, path) => path.reduce((value, key) => value?.get?.(key) ?? value?.[key], root);
    for (const [value, path] of spy.mock.calls) {
      expect(typeof value).toBe("object");
      expect(versions.map((root) => at(root, path))).toContain(value);
    }
    expect(spy.mock.calls.length).toBeLessThan(40);
  });

  test("leaves an array's items to idOf", () => {
    const versions = [[node("a", { sku: 1 })], [node("b", { sku: 1 })], [node("a", { sku: 1, n: 1 })]];
    expect(outcome(...versions, { identify, idOf: ({ sku }) => sku })).toEqual([[node("b", { sku: 1, n: 1 })], []]);
  });

  describe("in a history", () => {
    const [start, typed, sent] = [{ tmp: a }, { tmp: edited }, { m9: node("a", { n: 1, at: 17 }) }];
    const [open, expected] = [record(createHistory(start), typed, { group: "typing" }), { m9: node("a", { at: 17 }) }];
    const viaReducer = (options) => {
      const reducer = undoable((_, { to }) => to, { ...options, external: ({ to }) => to === sent });
      return [{ to: typed }, { to: sent }, reducer.undo()].reduce((state, action) => reducer(state, action), start);
    };
    const ways = Object.entries({
      undo: (options) => undo(receive(open, sent), 1, options),
      redo: (options) => redo(receive(undo(record(createHistory(typed), start)), sent), 1, options),
      receive: (options) => cancel(receive(open, sent, { ...options, keepGroup: true })),
      undoable: viaReducer,
    });

    test.each(ways)("%s takes it", (_, run) => expect(run({ identify }).present).toEqual(expected));

    test.each([
      ...ways,
      ["merge3", (options) => merge3(0, 0, 0, options)],
      ["receive with no group", (options) => receive(open, sent, options)],
    ])("%s refuses one that is no function", (_, run) => {
      expect(errorOf(() => run({ identify: "uid" }))).toMatchObject({
        code: "INCOMPATIBLE_TYPES",
        message: expect.stringContaining("identify"),
      });
    });

    test("one that throws leaves the history as it was", () => {
      const history = receive(open, sent);
      const [copy, error] = [structuredClone(history), new Error("no id")];
      const throwing = () => {
        throw error;
      };
      expect(() => undo(history, 1, { identify: throwing })).toThrow(error);
      expect([history, undo(history, 1, { identify }).present]).toEqual([copy, expected]);
    });
  });
});

describe.each([undefined, { idOf: (item) => item.id }, { identify: (value) => value.id }])(
  "a record whose id was null, with %o",
  (options) => {
    const note = (id, revision, title, text = "") => ({ id, revision, title, text });
    const [unsaved, saved, edited] = [note(null, 0, "a"), note(7, 1, "a"), note(null, 0, "a", "b")];

    test("is the same when it gets one, under a key or in an array", () => {
      expect(outcome({ x: unsaved }, { x: saved }, { x: edited }, options)).toEqual([{ x: note(7, 1, "a", "b") }, []]);
      const added = note(8, 1, "c");
      expect(outcome([unsaved], [saved, added], [edited], options)).toEqual([[note(7, 1, "a", "b"), added], []]);
    });

    test("is another if it keeps only empty fields", () => {
      const other = note(7, 0, "c");
      expect(outcome({ x: unsaved }, { x: other }, { x: edited }, options)).toEqual([{ x: other }, ["value"]]);
      expect(outcome([unsaved], [other], [edited], options)[0]).toEqual([other, edited]);
    });
  },
);
