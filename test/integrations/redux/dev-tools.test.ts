import { buildSync } from "esbuild";
import jsan from "jsan";
import { OrderedMap, Tagged } from "persistent-ordered-map";
import { createHistory, record } from "persistent-ordered-map/history";
import { devToolsSerialize } from "persistent-ordered-map/redux";
import { errorOf, letters } from "../../support.js";

/** Loads a package that has only ES modules. */
function bundled(name) {
  const stdin = { contents: `export * from "${name}"`, resolveDir: process.cwd() };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, format: "cjs", platform: "node" }).outputFiles;
  const module = { exports: {} };
  new Function("module", "require", text)(module, jest.requireActual);
  return module.exports;
}

const utils = bundled("@redux-devtools/utils");
const { immutableSerialize } = bundled("@redux-devtools/serialize");
const config = { serialize: devToolsSerialize };

// The extension is not a package. When `immutable` is set, it gives all four options to `immutableSerialize`.
const { immutable, refs, replacer, reviver } = devToolsSerialize;
const extension = immutable && immutableSerialize(immutable, refs, replacer, reviver);

const tools = {
  "the extension": {
    exported: (state) => jsan.stringify(state, extension.replacer, null, extension.options),
    imported: (text) => jsan.parse(text, extension.reviver),
  },
  "@redux-devtools/utils": {
    exported: (state) => utils.stringify(state, utils.getSeralizeParameter(config)),
    imported: (text) => utils.importState(text, config).nextLiftedState,
  },
};

const shared = { list: [undefined, NaN, -0], when: new Date(0), gone: undefined, $jsan: "u" };
const map = OrderedMap.from([
  [10, shared],
  ["2", shared],
  [undefined, new Map([[1, new Set([2n])]])],
  [letters("k"), { __serializedType__: "ImmutableSeq", data: ["Date", null] }],
]);

describe.each(Object.entries(tools))("with %s", (_, { exported, imported }) => {
  test("an exported state is imported whole", () => {
    // The stand-in lends this method, which would replace a real one.
    expect("toArray" in map).toBe(false);
    const state = {
      history: record(createHistory(map), map.move(10, -1)),
      again: map,
      tagged: new Tagged("!a", [letters("ba"), 1n]),
      empty: OrderedMap.empty(),
      plain: [new Date(5), undefined],
    };
    expect(imported(exported(state))).toEqual(state);
    expect(["toArray" in map, "toArray" in state.tagged]).toEqual([false, false]);
  });

  test("entries are readable, and in order", () => {
    expect(exported({ map: letters("ba") })).toMatch(/"OrderedMap",("data":)?\[\["b",0\],\["a",1\]\]/);
  });

  test("a cycle is named by its path, and damaged data is refused", () => {
    const node = {};
    node.map = OrderedMap.fromObject({ node });
    expect(errorOf(() => exported(node))).toMatchObject({ code: "CYCLE", path: ["node", "map"] });
    const text = exported({ map: OrderedMap.fromObject({ big: 12345n }) });
    expect(errorOf(() => imported(text.replace("12345", "x"))).code).toBe("SYNTAX");
  });
});

test("outside a map, the extension keeps a bigint and data that looks like a packet", () => {
  const { exported, imported } = tools["the extension"];
  const state = { big: 1n, lookalike: { __serializedType__: "OrderedMap", data: [[1, 2]] } };
  expect(imported(exported(state))).toEqual(state);
});

test("without the options, a map is imported as a plain object", () => {
  const text = utils.stringify({ map: letters("ab") }, utils.getSeralizeParameter({}));
  expect(utils.importState(text, {}).nextLiftedState).toStrictEqual({ map: { a: 0, b: 1 } });
});

test("@redux-devtools/utils throws on a bigint outside a map", () => {
  expect(() => tools["@redux-devtools/utils"].exported({ big: 1n })).toThrow(/BigInt/);
});

test("the extension imports what @redux-devtools/utils exported", () => {
  expect(tools["the extension"].imported(tools["@redux-devtools/utils"].exported({ map }))).toEqual({ map });
});

test("@redux-devtools/utils imports a map that the extension exported as pairs", () => {
  const text = tools["the extension"].exported({ map: letters("a") });
  expect(tools["@redux-devtools/utils"].imported(text)).toEqual({ map: [["a", 0]] });
});
