import { immerable, produce as immerProduce } from "immer";
import { current, OrderedMap, produce, toPlain } from "persistent-ordered-map";
import { errorOf, nested } from "../../support.js";

const board = () => ({
  cards: OrderedMap.fromObject({ a: { checks: [false] } }),
  native: new Map([[1, {}]]),
  picked: new Set([{}]),
});

/** The error of a recipe, once it is known to have left the base whole. */
function failureOf(recipe, make = board) {
  const base = make();
  const error = errorOf(() => produce(base, recipe));
  if (make === board) expect(toPlain(base)).toEqual(toPlain(board()));
  return error;
}

test.each([
  ["reading an object", (draft) => () => draft.cards],
  ["writing to an object", (draft) => () => (draft.name = "late")],
  ["listing an object", (draft) => () => Object.keys(draft)],
  ["an array", (draft) => draft.cards.get("a").checks.push.bind(draft.cards.get("a").checks, true)],
  ["reading a map", ({ cards }) => () => cards.size], // prettier-ignore
  ["editing a map", ({ cards }) => () => cards.delete("a")], // prettier-ignore
  ["an iterator", ({ cards }, values = cards.values()) => () => values.next()], // prettier-ignore
  ["a native map", ({ native }) => () => native.set(1, 0)], // prettier-ignore
  ["a set", ({ picked }) => () => [...picked]], // prettier-ignore
  ["a value of a filtered map", ({ cards }, kept = cards.filter(Boolean)) => () => kept.get("a").checks], // prettier-ignore
  ["current", (draft) => () => current(draft)],
  ["a later recipe's base", (draft) => () => produce(draft, () => {})],
  ["a later recipe's value", (draft) => () => produce({}, (other) => void (other.old = [draft]))],
])("a draft is stale after its recipe: %s", (_, keep) => {
  let use;
  produce(board(), (draft) => void (use = keep(draft)));
  expect(errorOf(use)).toMatchObject({ code: "STALE_DRAFT", message: expect.stringContaining("current(draft)") });
});

test("a recipe that throws leaves the base whole and its drafts stale", () => {
  let kept;
  const error = failureOf((draft) => {
    (kept = draft.cards.get("a")).checks.push(true);
    draft.cards.insertAfter("b", {}, "absent");
  });
  expect([error.code, errorOf(() => kept.checks).code]).toEqual(["KEY_NOT_FOUND", "STALE_DRAFT"]);
});

test("an async recipe is refused, and its later failure is not left unhandled", async () => {
  const error = failureOf(async (draft) => {
    draft.cards.clear();
    await null;
    draft.name = "late";
  });
  expect(error).toMatchObject({ code: "INCOMPATIBLE_TYPES", message: expect.stringContaining("async") });
  await new Promise((resolve) => setTimeout(resolve));
});

test.each([
  ["a number", (draft) => draft.cards.get("a").checks.push(true)],
  ["a copy", (draft) => ((draft.name = "new"), { ...draft })],
  ["a map that it edited", (draft) => draft.cards.delete("a")],
  ["a map that it edited in vain", (draft) => draft.cards.delete("absent")],
])("a recipe that edits cannot also return %s", (_, recipe) => {
  expect(failureOf(recipe)).toMatchObject({ code: "INCOMPATIBLE_TYPES", message: expect.stringContaining("braces") });
});

test.each([
  [["self"], (draft) => (draft.self = draft)],
  [["cards", "a", "checks", 1], (draft) => draft.cards.get("a").checks.push(draft.cards)],
  [["cards", "b", "board", 0], (draft) => draft.cards.set("b", OrderedMap.fromObject({ board: [draft] }))],
  [["ring", 0], (draft, ring = []) => ((draft.ring = ring), ring.push(ring))],
  [["ring", "next"], (draft) => ((draft.ring = {}), (draft.ring.next = draft.ring))],
])("a cycle is refused at %j", (path, recipe) => {
  expect(failureOf((draft) => void recipe(draft))).toMatchObject({ code: "CYCLE", path });
  expect(failureOf((draft) => void (recipe(draft), current(draft))).code).toBe("CYCLE");
});

describe.each([
  ["objects", (inner) => ({ inner }), (outer) => outer.inner],
  ["maps", (inner) => OrderedMap.fromObject({ inner }), (outer) => outer.get("inner")],
])("deeply nested %s", (_, wrap, open) => {
  const editInnermost = (depth) => (draft) => void nested(depth, open, draft).n++;

  test("can be edited and added up to the limit", () => {
    const next = produce(nested(990, wrap, { n: 0 }), editInnermost(990));
    expect(nested(990, open, next).n).toBe(1);
    expect(produce({}, (draft) => void (draft.added = next)).added === next).toBe(true);
  });

  test("are refused beyond it, unless they are only read", () => {
    const deep = nested(50_000, wrap, { n: 0 });
    expect(failureOf(editInnermost(50_000), () => deep).code).toBe("LIMIT_EXCEEDED");
    expect(failureOf((draft) => void (draft.deep = deep)).code).toBe("LIMIT_EXCEEDED");
    expect(produce(deep, (draft) => void nested(50_000, open, draft)) === deep).toBe(true);
  });
});

test.each([
  (draft) => Object.defineProperty(draft, "name", { value: 1 }),
  (draft) => Object.setPrototypeOf(draft, null),
  (draft) => Object.freeze(draft),
  (draft) => (draft.cards.get("a").checks.name = "lost"),
  (draft) => (draft.cards.get("a").checks[-1] = "lost"),
  (draft) => draft.cards.forEach(),
  (draft) => draft.cards.merge({ b: 1 }),
])("a draft refuses %p", (recipe) => {
  expect(failureOf((draft) => void recipe(draft)).code).toBe("INCOMPATIBLE_TYPES");
});

test("a getter with no setter cannot be written, as in Immer", () => {
  class Shape {
    static [immerable] = true;
    get area() {
      return 4;
    }
  }
  class Square extends Shape {}
  const write = (draft) => void (draft.area = 9);
  expect(() => immerProduce(new Square(), write)).toThrow();
  expect(failureOf(write, () => new Square())).toMatchObject({
    code: "INCOMPATIBLE_TYPES",
    message: expect.stringContaining('"area"'),
  });
});

test.each([
  ["as its base", (draft) => immerProduce(draft.cards.get("a"), () => {})],
  ["in its base", (draft) => immerProduce(draft.cards.get("a"), (card) => void (card.votes = 1))],
  ["as a new value", (draft) => immerProduce({}, (other) => void (other.card = draft.cards.get("a")))],
])("where Immer cannot take a draft %s, the error says what to pass", (_, recipe) => {
  expect(failureOf((draft) => void recipe(draft)).message).toContain("pass current(draft)");
});

test("a map's draft takes no property in place of an entry", () => {
  produce(board(), (draft) => {
    for (const map of [draft.cards, draft.native]) expect(() => (map["b"] = {})).toThrow(/not extensible/);
  });
});

test.each([() => produce({}), () => produce({}, {}), () => produce(() => {}, {})])("%p is refused", (call) => {
  expect(errorOf(call).code).toBe("INCOMPATIBLE_TYPES");
});
