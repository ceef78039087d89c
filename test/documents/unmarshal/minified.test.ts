import { transformSync } from "esbuild";
import { t, unmarshal } from "persistent-ordered-map/unmarshal";

/** The class that a build for an old engine makes of this one. */
function minified(source) {
  const { code } = transformSync(`export ${source}`, { minify: true, target: "es2020", format: "cjs" });
  const module = { exports: {} };
  new Function("module", code)(module);
  return Object.values(module.exports)[0];
}

const defaultOf = (value) => unmarshal({}, t.struct({ price: t.field(t.any, { default: value }) })).price;

test("a default with only private state keeps it", () => {
  const Money = minified("class Money { #cents; constructor(n) { this.#cents = n; } cents() { return this.#cents; } }");
  class Euros extends Money {}
  expect([new Money(5), new Euros(6)].map((money) => defaultOf(money).cents())).toEqual([5, 6]);
});

test("it is still copied if its class can pass the state on", () => {
  const Money = minified(`class Money {
    #cents = 0;
    marshalOrdered() { return this.#cents; }
    unmarshalOrdered(cents) { this.#cents = cents; }
  }`);
  const money = new Money();
  money.unmarshalOrdered(5);
  expect(defaultOf(money)).not.toBe(money);
  expect(defaultOf(money).marshalOrdered()).toBe(5);
});

test("a frozen default keeps private state that cannot be detected", () => {
  const Money = minified(`class Money { unit = "EUR"; #cents = 5; cents() { return this.#cents; } }`);
  expect(defaultOf(Object.freeze(new Money())).cents()).toBe(5);
});

test("an instance of a class with no members is copied", () => {
  class Bag {}
  const bag = new Bag();
  expect(defaultOf(bag)).not.toBe(bag);
  expect(defaultOf(bag)).toBeInstanceOf(Bag);
});
