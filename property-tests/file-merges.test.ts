import fc from "fast-check";
import oldJsYaml from "js-yaml";
import { parse as parseJSONC } from "jsonc-parser";
import { toPlain } from "persistent-ordered-map";
import { decodeJSON, mergeJSON } from "persistent-ordered-map/json";
import { decodeYAML, mergeYAML } from "persistent-ordered-map/yaml";
import { parse } from "yaml";
import { property } from "./support/check.js";
import { Author, placesIn, print, wordsOf } from "./support/edited-files.js";

function readJSONC(text) {
  const errors = [];
  const value = parseJSONC(text, errors);
  expect(errors).toEqual([]);
  return value;
}

const jsonc = { jsonc: true };
const FORMATS = {
  yaml: { merge: mergeYAML, decode: decodeYAML, readers: [(text) => parse(text, { merge: true }), oldJsYaml.load] },
  jsonc: {
    merge: (base, mine, theirs, options) => mergeJSON(base, mine, theirs, { ...options, ...jsonc }),
    decode: (text) => decodeJSON(text, jsonc),
    readers: [readJSONC],
  },
  json: { merge: mergeJSON, decode: decodeJSON, readers: [JSON.parse] },
};
const SIDES = ["mine", "theirs"];

/** Three trees and their texts. An edit can leave an alias without its anchor, and such a side is made again. */
function caseOf(random, format) {
  const choose = (among) => {
    const choice = random.next().value;
    return typeof among === "number" ? choice % among : among[choice % among.length];
  };
  const author = new Author(choose, format);
  function editedCopy(tree) {
    const copy = author.edited(tree);
    try {
      for (const read of [FORMATS[format].decode, ...FORMATS[format].readers]) read(print(copy, format));
      return copy;
    } catch {
      return editedCopy(tree);
    }
  }
  const base = editedCopy(author.file());
  const trees = { base, mine: editedCopy(base), theirs: editedCopy(base) };
  const [mark, lineEnd] = [choose(["", "", "\ufeff"]), choose(["\n", "\n", "\r\n"])];
  const texts = Object.values(trees).map((tree) => mark + print(tree, format).replaceAll("\n", lineEnd));
  return { trees, texts, mark, lineEnd };
}

/** The changes of a side that a text does not show. */
function missing(base, side, text) {
  const [old, own, found] = [base, side, text].map((each) => new Set(wordsOf(each)));
  return [...new Set([...old, ...own])].filter(
    (word) => old.has(word) !== own.has(word) && found.has(word) !== own.has(word),
  );
}

/** The new values and comments of a side that are not on the line of their entry. */
function misplaced(trees, side, text) {
  const [base, mine, theirs] = Object.values(trees).map(
    (tree) => new Map(placesIn(tree).map(({ node }) => [node.id, node])),
  );
  const lines = text.split("\n");
  return placesIn(trees[side]).flatMap(({ node }) => {
    const keys = [mine, theirs].flatMap((nodes) => nodes.get(node.id)?.key ?? []);
    const old = base.get(node.id);
    const words = [node.text, ...node.beside].filter(
      (word) => word && word !== old?.text && !old?.beside.includes(word),
    );
    const isAway = (word) => !keys.some((key) => lines.find((line) => wordsOf(line).includes(word)).includes(key));
    return keys.length > 0 && old ? words.filter(isAway) : [];
  });
}

/** The words of a node, with its comments and its members. */
const wordsOfNode = (node) => wordsOf(print(node.footer ? node : { members: [node], footer: [] }, "yaml"));

/** The words that conflicts are about. An entry that is saved from a delete brings its old ones back. */
function disputedWords(trees, conflicts) {
  const memberAt = (node, step) => node?.members?.find(({ key }, index) => (key ?? index) === step);
  const nodes = conflicts.flatMap(({ path, isComment }) =>
    isComment ? [] : Object.values(trees).flatMap((tree) => path.reduce(memberAt, tree) ?? []),
  );
  const texts = conflicts.map(({ mineText, theirsText }) => `${mineText} ${theirsText}`);
  return new Set([...nodes.flatMap(wordsOfNode), ...texts.flatMap(wordsOf)]);
}

/** As in `merge3`, a scalar in another parent, or an entry that is relocated and edited, may count as a new entry. */
function wordsOfNewcomers(base, side) {
  const places = new Map(placesIn(base).map((place) => [place.node.id, place]));
  const contentOf = (node) => JSON.stringify(node.members ?? node.lines ?? node.value);
  const newcomers = placesIn(side).filter(({ node, parent }) => {
    const old = places.get(node.id);
    if (old?.parent.id !== parent.id && !node.members) return true;
    const isRelocated = old && (old.parent.id !== parent.id || old.node.key !== node.key);
    return isRelocated && contentOf(old.node) !== contentOf(node);
  });
  return newcomers.flatMap(({ node }) => wordsOfNode(node));
}

function check(format, { trees, texts, mark, lineEnd }) {
  const { merge, decode, readers } = FORMATS[format];
  const known = new Set(texts.flatMap(wordsOf));
  const plain = merge(...texts);
  const runs = [
    plain,
    ...SIDES.map((side) => (plain.conflicts.length > 0 ? merge(...texts, { resolve: () => side }) : plain)),
  ];

  for (const { text, conflicts } of new Set(runs)) {
    const body = text.slice(mark.length);
    for (const read of readers) expect(read(body)).toEqual(toPlain(decode(text)));
    expect(text.startsWith("\ufeff")).toBe(mark !== "");
    expect(new Set(text.match(/\r?\n/g))).toEqual(new Set([lineEnd]));
    expect(wordsOf(text).filter((word) => !known.has(word))).toEqual([]);
    for (const { line } of conflicts) expect(body.split(lineEnd)[line - 1]).toMatch(/\S/);
  }

  // A change that the result lacks is in a conflict: there is one, and the change is there if its side wins them all.
  SIDES.forEach((side, i) => {
    const { text, conflicts } = runs[i + 1];
    const disputed = disputedWords(trees, conflicts);
    const moved = wordsOfNewcomers(trees.base, trees[SIDES[1 - i]]).filter((word) => wordsOf(text).includes(word));
    const isExcused = (word) => wordsOf(texts[0]).includes(word) && (disputed.has(word) || moved.includes(word));
    const isReported = (word) => conflicts.some((conflict) => wordsOf(`${conflict[`${side}Text`]}`).includes(word));
    const lost = missing(texts[0], texts[i + 1], text).filter((word) => !isExcused(word) && !isReported(word));
    expect({ side, lost }).toEqual({ side, lost: [] });
    if (conflicts.length === 0) expect(misplaced(trees, side, text)).toEqual([]);
  });

  const disputed = disputedWords(trees, plain.conflicts);
  const comments = wordsOf(plain.text).filter((word) => word.startsWith("c") && !disputed.has(word));
  expect(comments.filter((word, i) => comments.indexOf(word) < i)).toEqual([]);

  // Taking one side at every pair of markers is the same as resolving every conflict for it.
  const marked = merge(...texts, { markers: true }).text;
  SIDES.forEach((_, i) => {
    const taken = marked.replace(/<{7} mine\r?\n([^]*?)={7}\r?\n([^]*?)>{7} theirs\r?\n/g, `$${i + 1}`);
    expect(taken).toBe(runs[i + 1].text);
  });
}

for (const [format, runs] of Object.entries({ yaml: 70, jsonc: 30, json: 15 })) {
  const random = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(719))));
  property(`a merge of two edited ${format} files loses and invents nothing`, runs, random, (stream) => {
    const generated = caseOf(stream, format);
    try {
      check(format, generated);
    } catch (error) {
      error.message += `\n\nThe three texts: ${JSON.stringify(generated.texts)}`;
      throw error;
    }
  });
}
