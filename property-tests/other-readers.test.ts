// Our own decoder cannot find a spelling that other tools read differently, so independent readers check each rewrite.

import oldJsYaml from "js-yaml";
import { load } from "js-yaml-5";
import { decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { parse } from "yaml";
import { property } from "./support/check.js";
import { choices, chooser } from "./support/sources.js";

const READERS = {
  "yaml, as 1.1": (text) => parse(text, { version: "1.1" }),
  "yaml, as 1.2": (text) => parse(text, { version: "1.2" }),
  "js-yaml 3": (text) => oldJsYaml.load(text),
  "js-yaml 5": (text) => load(text),
};

// No two have the same value. Those of one kind may replace each other.
const KINDS = {
  octal: ["0644", "0755", "010"],
  prefixed: ["0o17", "0o21"],
  binary: ["0b101", "0b110"],
  word: ["yes", "no", "on", "Off"],
  date: ["2020-01-01", "2024-02-29"],
  other: ["1_000", "2e3", "09", "12:30"],
  portable: ["07", "003", "0x1F", "3.10", "4.0", "True", "~", "1.2.3", "'y'", "text", "-2"],
};
const NEW_VALUES = [
  12,
  64,
  384,
  -18,
  2.5,
  1e21,
  false,
  "off",
  "n",
  "0600",
  "1e3",
  "2021-03-04",
  "1.10",
  "2.0.1",
  "a\nb\n",
];

const kindOf = (text) => Object.keys(KINDS).find((kind) => KINDS[kind].includes(text));
const meaningOf = (text) => decodeYAML(`x: ${text}`).get("x");

/** A tree of arrays, plain objects and leaves, where a leaf knows how it was spelled. */
class Leaf {
  constructor(value, text) {
    Object.assign(this, { value, text });
  }
}

const mapLeaves = (node, change, path = []) => {
  if (node instanceof Leaf) return change(node, path);
  if (Array.isArray(node)) return node.map((item, i) => mapLeaves(item, change, [...path, i]));
  return Object.fromEntries(Object.entries(node).map(([key, one]) => [key, mapLeaves(one, change, [...path, key])]));
};
const collectionsIn = (node) => (node instanceof Leaf ? [] : [node, ...Object.values(node).flatMap(collectionsIn)]);

function generate(choose) {
  const unused = Object.values(KINDS).flat();
  let serial = 0;
  const node = (depth) => {
    if (depth === 0 || (depth < 3 && choose(2) === 0)) {
      const [text = `w${++serial}`] = unused.splice(choose(unused.length || 1), 1);
      return new Leaf(meaningOf(text), text);
    }
    const members = Array.from({ length: 2 + choose(2) }, () => node(depth - 1));
    return depth < 3 && choose(3) === 0 ? members : Object.fromEntries(members.map((one) => [`k${++serial}`, one]));
  };
  const flow = (one) => {
    if (one instanceof Leaf) return one.text;
    const members = Object.entries(one).map(([key, inner]) => (Array.isArray(one) ? "" : `${key}: `) + flow(inner));
    return Array.isArray(one) ? `[${members.join(", ")}]` : `{${members.join(", ")}}`;
  };
  const block = (one, indent) =>
    Object.entries(one)
      .map(([key, inner]) => {
        const rest =
          inner instanceof Leaf || choose(4) === 0 ? ` ${flow(inner)}\n` : `\n${block(inner, `${indent}  `)}`;
        return indent + (Array.isArray(one) ? "-" : `${key}:`) + rest;
      })
      .join("");
  const root = node(3);
  return { root, source: block(root, "").slice(0, choose([Infinity, -1])) };
}

/** Makes one edit in place. A leaf with no text is new, and `replaces` is the text that it is written over. */
function edit(root, choose) {
  const parent = choose(collectionsIn(root));
  const key = choose(Object.keys(parent));
  const old = parent[key];
  const isList = Array.isArray(parent);
  const fresh = () => new Leaf(choose(NEW_VALUES));
  const remove = () => (isList ? parent.splice(Number(key), 1) : delete parent[key]);
  const elsewhere = collectionsIn(root).filter(
    (one) => one !== parent && !Array.isArray(one) && !collectionsIn(old).includes(one),
  );
  const reorder = (entries) => {
    for (const name of Object.keys(parent)) delete parent[name];
    Object.assign(parent, Object.fromEntries(entries));
  };
  const edits = [
    remove,
    () => (isList ? parent.push(fresh()) : (parent.added = choose([fresh(), [fresh()], { inner: fresh() }]))),
    () => old instanceof Leaf && (parent[key] = Object.assign(fresh(), { replaces: old.text })),
    () => (parent[key] = choose([[old], [fresh(), old], { inner: old }, { deep: { inner: old }, extra: fresh() }])),
    () => !(old instanceof Leaf) && (parent[key] = choose(Object.values(old))),
    () => (isList ? parent.reverse() : reorder(Object.entries(parent).reverse())),
    () => !isList && reorder(Object.entries(parent).map(([name, one]) => [name === key ? "renamed" : name, one])),
    () => !isList && elsewhere.length > 0 && remove() && (choose(elsewhere)[key] = old),
    () => old instanceof Leaf && elsewhere.length > 0 && remove() && (choose(elsewhere).chance = new Leaf(old.value)),
  ];
  choose(edits)();
}

property(
  "each reader gets an old scalar as it did before, and a new one as it was given",
  500,
  choices,
  choices,
  (shape, list) => {
    const { root, source } = generate(chooser(shape));
    edit(root, chooser(list));
    const result = encodeYAML(
      mapLeaves(root, ({ value }) => value),
      { source },
    );
    for (const [reader, read] of Object.entries(READERS)) {
      const found = read(result);
      const wanted = mapLeaves(root, ({ value, text, replaces }, path) => {
        if (text !== undefined) return read(`x: ${text}`).x;
        const kind = kindOf(replaces);
        const isSameKind = ["octal", "prefixed", "binary"].includes(kind)
          ? Number.isSafeInteger(value)
          : (kind === "word" && value === "off") || (kind === "date" && value === "2021-03-04");
        return isSameKind ? path.reduce((one, step) => one[step], found) : value;
      });
      expect({ reader, source, result, value: found }).toEqual({ reader, source, result, value: wanted });
    }
  },
);
