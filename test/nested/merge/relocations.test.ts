import { fromPlain, merge3, OrderedMap, rehydrate, dehydrate, setIn, Tagged, toPlain } from "persistent-ordered-map";
import { cancel, createHistory, receive, record, redo, undo } from "persistent-ordered-map/history";
import { errorOf, numbered } from "../../support.js";

const CARDS = {
  x: { title: "Plan the launch", owner: "ops", points: 3 },
  y: { title: "Fix login", owner: "dev", points: 8 },
};
const idOf = (item) => item.id;

// A board is written as "a:x b:y". A capital is the same card, edited, and "x@k" has the key k.
function boardOf(text, makeColumn, hasIds) {
  const columns = text.split(" ").map((column) => {
    const [name, cards] = column.split(":");
    const entries = (cards ? cards.split(",") : []).map((card) => {
      const [letter, key] = card.split("@");
      const id = letter.toLowerCase();
      return [key ?? id, { ...(hasIds && { id }), ...CARDS[id], ...(letter !== id && { due: "May" }) }];
    });
    return [name, makeColumn(entries)];
  });
  return Object.fromEntries(columns);
}

const asArray = (entries) => entries.map(([, card]) => card);
const FORMS = [
  ["maps", OrderedMap.from, false],
  ["maps of cards with ids", OrderedMap.from, true],
  ["records", Object.fromEntries, false],
  ["arrays", asArray, false],
  ["arrays of cards with ids", asArray, true],
  ["arrays with idOf", asArray, true, idOf],
];

describe.each(FORMS)("a card that one side relocates, in %s", (_, makeColumn, hasIds, idOf = undefined) => {
  const board = (text) => boardOf(text, makeColumn, hasIds);
  const hasKeys = makeColumn !== asArray;
  const at = (column, key = "x") => [column, hasKeys ? key : 0];

  // `ifMover` and `ifOther` are the results when each side wins every conflict. Each row is run from both sides.
  function check({ base, mover, other, kinds = [], ifMover, ifOther = ifMover, keeper = "mine" }) {
    for (const [moverIs, otherIs] of [
      ["mine", "theirs"],
      ["theirs", "mine"],
    ]) {
      const sides = { [moverIs]: board(mover), [otherIs]: board(other) };
      const byDefault = keeper === "mover" || moverIs === "mine" ? ifMover : ifOther;
      for (const [answer, expected] of [
        [moverIs, ifMover],
        [otherIs, ifOther],
        [undefined, byDefault],
      ]) {
        const merged = merge3(board(base), sides.mine, sides.theirs, { idOf, resolve: () => answer });
        expect([merged.value, merged.conflicts.map(({ kind }) => kind)]).toEqual([board(expected), kinds]);
      }
    }
  }

  const base = "a:x b: c:";
  const mover = "a: b:x c:";
  const move = { base, mover, ifMover: mover };
  const deletion = { kinds: ["delete"], keeper: "mover" };

  test.each(
    Object.entries({
      "takes the other's edit along": { ...move, other: "a:X b: c:", ifMover: "a: b:X c:" },
      "takes it into a new parent": { base, mover: "a: b: c: d:x", other: "a:X b: c:", ifMover: "a: b: c: d:X" },
      "takes it out of a deleted parent": { base, mover: "b:x c:", other: "a:X b: c:", ifMover: "b:X c:" },
      "is gone if the other deletes it": { ...move, other: "a: b: c:", ifMover: "a: b: c:" },
      "is there once if both take it to one place": { ...move, other: "a: b:x c:y", ifMover: "a: b:x c:y" },
      "is in one place if both move it": { ...move, other: "a: b: c:x", kinds: ["move"], ifOther: "a: b: c:x" },
      "keeps its new parent, or stays": { ...move, ...deletion, other: "a:x c:", ifOther: "a:x c:" },
      "keeps an edit when it stays": { ...move, ...deletion, other: "a:X c:", ifMover: "a: b:X c:", ifOther: "a:X c:" },
      "outlives its old parent": { ...move, ...deletion, other: "b: c:", ifOther: "b:x c:" },
      "is disputed if both delete its old parent": {
        base,
        ...deletion,
        mover: "b:x c:",
        other: "b: c:",
        ifMover: "b:x c:",
        ifOther: "b: c:",
      },
      "changes places with another": { base: "a:x b:y", mover: "a:y b:x", other: "a:X b:y", ifMover: "a:y b:X" },
    }),
  )("%s", (_, row) => check(row));

  test("brings its deleted old parent back when it stays", () => {
    const merged = merge3(board(base), board("b:x c:"), board("a:x c:"), { idOf, resolve: () => "theirs" });
    expect([merged.value, merged.conflicts.map(({ path }) => path)]).toEqual([board("a:x c:"), [["b"], ["a"]]]);
  });

  if (hasKeys || hasIds) {
    test("is disputed if it was edited too, and the other deletes it", () => {
      check({ base, ...deletion, mover: "a: b:X c:", other: "a: b: c:", ifMover: "a: b:X c:", ifOther: "a: b: c:" });
    });
  }

  if (hasKeys) {
    test.each(
      Object.entries({
        "takes an edit to its new key": { base, mover: "a:x@k b: c:", other: "a:X b: c:", ifMover: "a:X@k b: c:" },
        "has one of two new keys": {
          base: "a:x",
          mover: "a:x@k",
          other: "a:x@l",
          kinds: ["move"],
          ifMover: "a:x@k",
          ifOther: "a:x@l",
        },
        "takes the other's new key to its new parent": { ...move, other: "a:x@k b: c:", ifMover: "a: b:x@k c:" },
        "gets a key that the other adds too, or stays": {
          ...move,
          other: "a:x b:y@x c:",
          kinds: ["value"],
          ifOther: "a:x b:y@x c:",
        },
      }),
    )("%s", (_, row) => check(row));
  }

  test("has the place of each side in its conflict", () => {
    const conflictsWith = (other) => merge3(board(base), board(mover), board(other), { idOf }).conflicts;
    expect(conflictsWith("a: b: c:x")).toStrictEqual([
      { kind: "move", path: at("a"), base: 0, mine: 0, theirs: 0, minePath: at("b"), theirsPath: at("c") },
    ]);
    expect(conflictsWith("a:x c:")).toStrictEqual([
      {
        kind: "delete",
        path: ["b"],
        base: board(base).b,
        mine: board(mover).b,
        minePath: at("b"),
        theirsPath: at("a"),
      },
    ]);
  });

  test.each([
    ["that holds it", (column) => column, "a: b:x c:"],
    ["that holds a copy of it", () => board(mover).b, "a: b:x c:"],
    ["that does not", () => board("b:y").b, "a:x b:y c:"],
  ])("is there once if resolve gives its new parent a value %s", (_, valueFor, expected) => {
    const resolve = ({ mine }) => ({ value: valueFor(mine) });
    expect(merge3(board(base), board(mover), board("a:x c:"), { idOf, resolve }).value).toEqual(board(expected));
  });

  test("is taken back by an undo and forward by a redo, also in a stored history", () => {
    const history = receive(record(createHistory(board(base)), board(mover)), board("a: b:X c:"));
    const undone = undo(rehydrate(JSON.parse(JSON.stringify(dehydrate(history)))), 1, { idOf });
    expect([undone.present, redo(undone, 1, { idOf }).present]).toEqual([board("a:X b: c:"), board("a: b:X c:")]);
  });
});

const outcome = (...args) => {
  const { value, conflicts } = merge3(...args);
  return [toPlain(value), conflicts.map(({ kind }) => kind)];
};
const card = (id, more = {}) => ({ id, title: `Card${id}`, day: `Day${id}`, ...more });

describe("moves that collide", () => {
  const folder = (id, ...children) => card(id, { children });

  test.each([
    [undefined, [folder(1, folder(2))]],
    ["theirs", [folder(2, folder(1))]],
  ])("of two folders that are moved into each other, one is moved when resolve gives %p", (answer, expected) => {
    const versions = [[folder(1), folder(2)], [folder(1, folder(2))], [folder(2, folder(1))]];
    expect(merge3(...versions, { resolve: () => answer })).toEqual({
      value: expected,
      conflicts: [
        { kind: "move", path: [1], base: 1, mine: 0, theirs: 0, minePath: [0, "children", 0], theirsPath: [0] },
      ],
    });
  });

  test("a folder that loses such a move gets it back if its old parent is deleted", () => {
    const versions = [[folder(0, folder(1)), folder(2)], [folder(2, folder(1))], [folder(0, folder(1, folder(2)))]];
    const resolve = ({ kind }) => (kind === "move" ? "theirs" : "mine");
    expect(outcome(...versions, { resolve })).toEqual([versions[1], ["move", "delete"]]);
  });

  test("a new parent conflicts with a new position in the old one, but an undo is taken all the same", () => {
    const base = { a: [card(1), card(2), card(3)], b: [] };
    const [moved, reordered] = [
      { a: [card(2), card(3)], b: [card(1)] },
      { a: [card(2), card(3), card(1)], b: [] },
    ];
    expect(outcome(base, reordered, moved)).toEqual([reordered, ["move"]]);
    expect(outcome(base, reordered, moved, { resolve: () => "theirs" })).toEqual([moved, ["move"]]);
    expect(undo(receive(record(createHistory(moved), base), reordered)).present).toEqual(moved);
  });

  test("a conflict inside a relocated entry has that field's three paths", () => {
    const at = (column, title) => ({ a: [], b: [], [column]: [card(1, { title })] });
    expect(merge3(at("a", "x"), at("b", "y"), at("a", "z")).conflicts).toMatchObject([
      { kind: "value", path: ["a", 0, "title"], minePath: ["b", 0, "title"], theirsPath: ["a", 0, "title"] },
    ]);
  });

  test("a parent that both sides add around an entry is there once", () => {
    const [base, wrapped] = [
      { web: card(1), n: 0 },
      { group: { web: card(1) }, n: 0 },
    ];
    expect(outcome(base, wrapped, { ...structuredClone(wrapped), n: 1 })).toEqual([{ ...wrapped, n: 1 }, []]);
  });

  test("a column that moves to another board takes a new card along", () => {
    const [base, mine] = [
      { p: { todo: [card(1)] }, q: {} },
      { p: {}, q: { todo: [card(1)] } },
    ];
    const todo = [card(1), card(2)];
    expect(outcome(base, mine, { p: { todo }, q: {} })).toEqual([{ p: {}, q: { todo } }, []]);
  });

  test("an entry is followed between an array and a map, and under a tag", () => {
    const tagged = (more) => new Tagged("!card", card(1, more));
    const { value } = merge3(
      { a: [tagged()], b: fromPlain({}) },
      { a: [], b: OrderedMap.from([[1, tagged()]]) },
      { a: [tagged({ n: 1 })], b: fromPlain({}) },
    );
    expect(value).toEqual({ a: [], b: OrderedMap.from([[1, tagged({ n: 1 })]]) });
  });
});

describe("what is not followed", () => {
  const block = (more = {}) => ({ read: "all", write: "none", audit: "weekly", ...more });
  const small = (more = {}) => ({ contents: "read", issues: "write", ...more });
  const edit = { extra: 1 };

  test.each([
    [
      "a block with two scalars",
      { a: { p: small() }, b: {} },
      { a: {}, b: { p: small() } },
      { a: { p: small(edit) }, b: {} },
    ],
    ["an empty container", { a: {} }, { b: {} }, { a: edit }],
    ["a scalar", { a: "text" }, { b: "text" }, { a: "edited" }],
    [
      "a block that goes from a deleted parent to a new one",
      { a: { n: "a", m: 1, p: block() } },
      { b: { n: "b", m: 2, p: block() } },
      { a: { n: "a", m: 1, p: block(edit) } },
    ],
    ["a block with two equal new ones", { a: block() }, { b: block(), c: block() }, { a: block(edit) }],
    [
      "a block with an equal one deep in a new parent",
      { a: block() },
      { b: block(), c: [[{ d: block() }]] },
      { a: block(edit) },
    ],
    ["one of two equal blocks", { a: block(), b: block() }, { c: block() }, { a: block(edit), b: block() }],
    ["a block that is renamed and edited", { a: block() }, { b: block({ n: 1 }) }, { a: block(edit) }],
    [
      "a key with other content",
      { a: { p: block() }, b: {} },
      { a: {}, b: { p: block({ read: 1, write: 2 }) } },
      { a: { p: block(edit) }, b: {} },
    ],
    [
      "an id with other content",
      { a: [card(1)], b: [] },
      { a: [], b: [card(2, { id: 1 })] },
      { a: [card(1, edit)], b: [] },
    ],
    [
      "equal content with another id",
      { a: [card(1)], b: [] },
      { a: [], b: [card(1, { id: 2 })] },
      { a: [card(1, edit)], b: [] },
    ],
  ])("an edit stays with %s", (_, base, mine, theirs) => {
    expect(outcome(base, mine, theirs)[1]).toEqual(["delete"]);
    expect(outcome(base, mine, theirs, { resolve: () => "mine" })[0]).toEqual(mine);
  });

  test("equal items are not followed if idOf tells them apart", () => {
    const versions = [
      { a: [block()], b: [] },
      { a: [], b: [block()] },
      { a: [block(edit)], b: [] },
    ];
    expect(outcome(...versions, { idOf: (_, path) => path[0] })).toEqual([
      { a: [block(edit)], b: [block()] },
      ["delete"],
    ]);
  });

  test("an item that is copied and then edited keeps the other side's edit", () => {
    const mine = { a: [block({ audit: "daily" })], b: [block()] };
    expect(outcome({ a: [block()], b: [] }, mine, { a: [block(edit)], b: [] })).toEqual([
      { a: [block({ audit: "daily", ...edit })], b: [block()] },
      [],
    ]);
  });

  test("opposite edits of two equal checklists are not a swap", () => {
    const lists = (a, b, text = "Review") => ({
      a: [{ text, by: "ops", done: a }],
      b: [{ text: "Review", by: "ops", done: b }],
    });
    expect(outcome(lists(false, true), lists(true, false), lists(false, true, "Sign"))).toEqual([
      lists(true, false, "Sign"),
      [],
    ]);
  });

  test("one id with little else in common is a guess", () => {
    const [old, other] = [card(1, { owner: "ops" }), card(2, { id: 1, owner: "ops" })];
    const [base, mine] = [
      { a: [old], b: [], c: [] },
      { a: [], b: [other], c: [] },
    ];
    expect(outcome(base, mine, { a: [{ ...old, ...edit }], b: [], c: [] })).toEqual([
      { ...mine, a: [{ ...old, ...edit }] },
      ["delete"],
    ]);
    expect(outcome(base, mine, { a: [], b: [], c: [old] })).toEqual([mine, ["delete"]]);
  });

  test("a small block under a new key in its parent is another entry", () => {
    expect(outcome({ a: { n: 1 } }, { b: { n: 1 } }, { a: { n: 2 } })).toEqual([
      { a: { n: 2 }, b: { n: 1 } },
      ["delete"],
    ]);
  });
});

describe("ids without idOf", () => {
  const user = (id, name, more = {}) => ({ id, name, role: "viewer", team: "ops", ...more });
  const [ada, bob, admin] = [user(1, "Ada"), user(2, "Bob"), user(1, "Ada", { role: "admin" })];

  test("an edit does not pass to another record, in an array or under a key", () => {
    expect(outcome([ada], [bob], [admin])).toEqual([[bob, admin], ["delete"]]);
    expect(outcome({ owner: ada }, { owner: bob }, { owner: admin })).toEqual([{ owner: bob }, ["value"]]);
  });

  test("a record whose temporary id was replaced is the same", () => {
    expect(outcome([ada], [user(7, "Ada", { saved: true })], [admin])).toEqual([
      [{ ...admin, id: 7, saved: true }],
      [],
    ]);
  });

  test("a container under the key id is no id", () => {
    const schema = (id, name, age) => ({ id: { type: id }, name: { type: name }, age });
    expect(outcome(schema("a", "a", 0), schema("b", "b", 0), schema("a", "a", 1))).toEqual([schema("b", "b", 1), []]);
  });
});

describe("onConflict", () => {
  const start = record(createHistory({ a: 0, b: 0 }), { a: 1, b: 1 }, { group: "drag" });
  const conflict = { kind: "value", path: ["a"], base: 1, mine: 2, theirs: 0 };

  test.each([
    ["undo", (options) => undo(receive(start, { a: 2, b: 1 }), 1, options), conflict],
    ["redo", (options) => redo(receive(undo(start), { a: 2, b: 0 }), 1, options), { ...conflict, base: 0, theirs: 1 }],
    ["a kept group", (options) => cancel(receive(start, { a: 2, b: 1 }, { ...options, keepGroup: true })), conflict],
  ])("hears of what %s leaves, and cannot decide it", (_, run, expected) => {
    const onConflict = jest.fn(() => "theirs");
    expect([run({ onConflict }).present.a, onConflict.mock.calls]).toEqual([2, [[expected]]]);
  });

  test("must be a function", () => {
    expect(errorOf(() => undo(start, 1, { onConflict: "log" })).message).toContain("onConflict");
  });
});

test("following an entry reads neither its inner parts nor the entries that stay", () => {
  const unreadable = () => ({
    get secret() {
      throw new Error("a shared part was read");
    },
  });
  const moved = card(1, { part: unreadable() });
  const base = fromPlain({ b: {} }).set("a", numbered(1000, unreadable).set(500, moved));
  const mine = setIn(base.set("a", base.get("a").delete(500)), ["b", 500], moved);
  const { value, conflicts } = merge3(base, mine, setIn(base, ["a", 500, "title"], "Edited"));
  expect([value.get("b").get(500).title, value.get("a").size, conflicts]).toEqual(["Edited", 999, []]);
});

test("the search ends on deleted and new parts that contain themselves, double at each level or are very deep", () => {
  const cyclic = (n) => {
    const value = { n };
    return Object.assign(value, { self: value });
  };
  const deep = (depth, wrap) => (n) => Array.from({ length: depth }).reduce((inner) => wrap(inner, n), n);
  for (const make of [
    cyclic,
    deep(40, (inner, n) => ({ n, a: inner, b: inner })),
    deep(900, (inner, n) => ({ n, inner })),
  ]) {
    expect(Object.keys(merge3({ a: make(1) }, { b: make(2) }, {}).value)).toEqual(["b"]);
  }
});

describe("a new item in the place of one that the other side relocated", () => {
  const base = { a: [CARDS.x], b: [] };
  const [moved, replaced] = [
    { a: [], b: [CARDS.x] },
    { a: [CARDS.y], b: [] },
  ];

  test("goes along only through a conflict", () => {
    const [asMine, asTheirs] = [merge3(base, replaced, moved), merge3(base, moved, replaced)];
    expect(asMine.value).toEqual(replaced);
    expect(asMine.conflicts).toMatchObject([{ kind: "move", minePath: ["a", 0], theirsPath: ["b", 0] }]);
    expect(asTheirs.conflicts).toMatchObject([{ kind: "move", minePath: ["b", 0], theirsPath: ["a", 0] }]);
  });

  test("is not taken along by an undo", () => {
    const history = receive(record(createHistory(moved), base), replaced);
    expect(undo(history).present).toEqual(replaced);
  });
});
