import { OrderedMap } from "persistent-ordered-map";
import { view } from "persistent-ordered-map/views";
import { numbered } from "../../support.js";

class Sum {
  constructor(public amount) {}
}

const SHAPES = {
  "a number": [(n) => n, (total) => total],
  "an object": [(n) => ({ stats: [{ n }] }), (total) => total.stats[0].n],
  "a map": [(n) => OrderedMap.fromObject({ other: 1, n }), (total) => total.get("n")],
  "an instance": [(n) => new Sum(n), (total) => total.amount],
};

describe.each(Object.keys(SHAPES))("a total that is %s", (shape) => {
  const [wrap, read] = SHAPES[shape];
  const sumView = () =>
    view().total({
      initial: wrap(0),
      add: (total, n) => wrap(read(total) + n),
      remove: (total, n) => wrap(read(total) - n),
    });
  const ones = numbered(100, () => 1);

  test.each([NaN, Infinity, -Infinity, undefined])("is right again once an entry is no longer %p", (bad) => {
    const sum = sumView();
    const broken = ones.set(7, bad);
    const inputs = [ones, broken, broken.set(8, 2), broken.set(-1, 1), ones, broken, broken.delete(7), ones];
    expect(inputs.map((input) => read(sum(input)))).toEqual(inputs.map((input) => input.reduce((a, n) => a + n, 0)));
  });

  test("recovers from an overflow, and from a first input that is broken", () => {
    const sum = sumView();
    const huge = ones.set(1, 1e308).set(2, 1e308);
    expect([huge, ones, huge, ones].map((input) => read(sum(input)))).toEqual([Infinity, 100, Infinity, 100]);
  });
});

test("a total that has recovered costs what changed again", () => {
  const add = jest.fn((total, n) => total + n);
  const sum = view().total({ initial: 0, add, remove: (total, n) => total - n });
  const rows = numbered(100);
  for (const input of [rows, rows.set(1, NaN), rows]) sum(input);
  add.mockClear();
  expect([sum(rows.set(0, 50)), add.mock.calls.length]).toEqual([5000, 1]);
});
