// Generated YAML and JSON sources, and edits of their values.
//
// Both are driven by a list of small numbers, so a failing case shrinks towards the first choice everywhere. Every
// key (k1), word (w2) and comment (c3) of a source is unique, so a test can find it in a result.

import fc from "fast-check";
import { isOrderedMap, OrderedMap, Tagged } from "persistent-ordered-map";

/** Lists of choices. */
export const choices = fc.array(fc.nat(719), { minLength: 200, maxLength: 200 });

/** Turns a list of choices into a function that gives an integer under a limit, or an item of a list. */
export function chooser(list) {
  let next = 0;
  return (among) => {
    const choice = list[next++] ?? 0;
    return typeof among === "number" ? choice % among : among[choice % among.length];
  };
}

const SPELLINGS = ["3.10", "0644", "0xFF", "yes", "~", "True", "1e3", "2020-01-01", "''", "7", "null", "-0.0"];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function saved(text, choose) {
  const ended = choose(5) === 4 ? text.replace(/\n$/, "") : text;
  return choose(["", "", "", "\ufeff"]) + ended.replaceAll("\n", choose(["\n", "\n", "\r\n"]));
}

/** A YAML stream with comments, anchors, merges, tags, and flow and block styles. */
export function yamlSource(choose) {
  let serial = 0;
  let anchors = [];
  const unique = (letter) => `${letter}${++serial}x`;
  const beside = () => (choose(4) === 3 ? `${choose([" ", "   "])}# ${unique("c")}` : "");
  const above = (indent) =>
    choose(["", "", "", "\n", "#", "\n#", "#\n"]).replace("#", () => `${indent}# ${unique("c")}\n`);
  const word = () => choose(["W", "W", "'W'", '"W"', "W and more"]).replace("W", unique("w"));
  const key = () => choose(["K", "K", "K", "K", "'K'", '"K"']).replace("K", unique("k"));

  /** Gives `write` an anchor and a tag, with a space before each. Aliases can use the anchor afterwards. */
  function labelled(isMapping, write) {
    const name = choose(5) === 4 && unique("a");
    const tag = choose(9) === 8 ? " !Tag" : "";
    const text = write((name ? ` &${name}` : "") + tag);
    if (name) anchors.push({ name, isMapping });
    return text;
  }

  function merge() {
    const names = anchors.filter(({ isMapping }) => isMapping).map(({ name }) => `*${name}`);
    if (names.length === 0 || choose(2) === 0) return undefined;
    return `<<: ${choose(3) === 2 ? `[${choose(names)}, ${choose(names)}]` : choose(names)}`;
  }

  function flow(depth, indent) {
    const kind = choose(depth > 0 ? 7 : 4);
    if (kind === 3 && anchors.length > 0) return ` *${choose(anchors).name}`;
    if (kind < 4) return labelled(false, (labels) => `${labels} ${kind === 2 ? choose(SPELLINGS) : word()}`);
    return labelled(kind === 4, (labels) => {
      const [open, close] = kind === 4 ? "{}" : "[]";
      const inner = `${indent}  `;
      const members = times(choose(4), () =>
        kind === 4 ? `${key()}:${flow(depth - 1, inner)}` : flow(depth - 1, inner).trim(),
      );
      const padding = choose(["", " "]);
      if (choose(3) < 2) return `${labels} ${open}${padding}${members.join(", ")}${padding}${close}`;
      const comma = (i) => (i < members.length - 1 || padding ? "," : "");
      const rows = members.map((member, i) => `${above(inner)}${inner}${member}${comma(i)}${beside()}\n`);
      return `${labels} ${open}${beside()}\n${rows.join("")}${indent} ${close}`;
    });
  }

  function members(isMapping, depth, indent) {
    const size = 1 + choose(4);
    const mergeAt = choose(size);
    return times(size, (i) => {
      const merged = isMapping && i === mergeAt && merge();
      const label = isMapping ? `${key()}:` : "-";
      return `${above(indent)}${indent}${merged ? `${merged}\n` : label + block(depth, indent, isMapping)}`;
    }).join("");
  }

  /** What follows a colon or a dash, to the end of its last line. */
  function block(depth, indent, isEntry) {
    const kind = choose(depth > 0 ? 12 : 6);
    const inner = indent + choose(["  ", "  ", "    "]);
    if (kind < 4) return `${flow(2, indent)}${beside()}\n`;
    if (kind === 4) return choose([`${beside()}\n`, ` ${unique("w")}\n${inner}goes on\n`, `\n${inner}${word()}\n`]);
    if (kind === 5) {
      const header = choose(["|", "|-", ">", ">-", "|+"]);
      return labelled(false, (labels) => `${labels} ${header}${beside()}\n${inner}${unique("w")} one\n${inner}two\n`);
    }
    const isMapping = kind < 10;
    return labelled(isMapping, (labels) => {
      const body = members(isMapping, depth - 1, isEntry && !isMapping && choose(2) ? indent : inner);
      const isCompact = !isEntry && !labels && /^ *[^\s#]/.test(body) && choose(4) < 3;
      return isCompact ? body.slice(indent.length + 1) : `${labels}${beside()}\n${body}`;
    });
  }

  const documents = times(choose([1, 1, 1, 2, 3]), (i) => {
    anchors = [];
    const marker =
      i > 0 || choose(3) === 2 ? `${choose(["", "", "", i > 0 ? "...\n%YAML 1.2\n" : ""])}---${beside()}\n` : "";
    const kind = choose(8);
    return marker + (kind < 7 ? members(kind < 5, 3, "") : `${flow(2, "").trim()}\n`) + above("");
  });
  return saved(documents.join(""), choose);
}

/** JSON with comments and trailing commas, in rows and columns. */
export function jsonSource(choose) {
  let serial = 0;
  const unique = (letter) => `${letter}${++serial}x`;
  const unit = choose(["  ", "\t", "    "]);
  const comment = (forms) => choose(["", "", "", "", ...forms]).replace("C", unique("c"));

  function value(depth, indent) {
    const kind = depth === 3 ? 3 + choose(2) : choose(depth > 0 ? 5 : 3);
    if (kind < 2) return `"${unique("w")}"`;
    if (kind === 2)
      return choose(["1.0", "1e3", "-0", "null", "true", '"\\u00e9\\/"', "12345678901234567890", '"]\\""']);
    const [open, close] = kind === 3 ? "{}" : "[]";
    const isColumn = choose(3) < 2;
    const inner = isColumn ? indent + unit : indent;
    const members = times(choose(5), () => (kind === 3 ? `"${unique("k")}": ` : "") + value(depth - 1, inner));
    const endsInComma = choose(4) === 3;
    const comma = (i) => (i < members.length - 1 || endsInComma ? "," : "");
    if (!isColumn)
      return (
        open + members.map((one, i) => comment(["/* C */ "]) + one + comment([" /* C */"]) + comma(i)).join(" ") + close
      );
    const rows = members.map((one, i) => {
      const above = comment(["\n", `${inner}// C\n`, `${inner}/* C\n${inner} */\n`, `\n${inner}// C\n\n`]);
      return `${above}${inner}${one}${comma(i)}${comment([" // C", " /* C */"])}\n`;
    });
    return `${open}${comment([" // C"])}\n${rows.join("")}${comment([`${inner}// C\n`])}${indent}${close}`;
  }
  return saved(`${comment(["// C\n"])}${value(3, "")}\n`, choose);
}

const membersOf = (value) => (isOrderedMap(value) ? [...value.values()] : Array.isArray(value) ? value : []);

/** A value and every value inside it. */
export const partsOf = (value) => [value, ...membersOf(value instanceof Tagged ? value.value : value).flatMap(partsOf)];

/** Replaces one collection, at any depth, by what `change` makes of it. */
export function changedSomewhere(value, choose, change) {
  if (value instanceof Tagged) return new Tagged(value.tag, changedSomewhere(value.value, choose, change));
  const members = membersOf(value);
  const index = choose(members.length || 1);
  if (partsOf(members[index]).length === 1 || choose(4) === 0) return change(value);
  const member = changedSomewhere(members[index], choose, change);
  return isOrderedMap(value) ? value.set(value.keyAt(index), member) : value.with(index, member);
}

const NEW_KEYS = ["new", "a b", "10", "<<", "- x", "null", "", "a\nb", "#", "k".repeat(1100)];
const NEW_SCALARS = [
  "text",
  "no",
  "",
  " a: b #c",
  "two\nlines\n",
  "x\n\n",
  " x\ny",
  "*x",
  "1.10",
  "a, b",
  7,
  0.5,
  null,
  true,
];

/** A value after one edit of any kind. `extras` are further values that it may write. */
export function edited(root, choose, extras = []) {
  const scalar = () => choose([...NEW_SCALARS, ...extras]);
  const fresh = () =>
    choose([
      scalar,
      scalar,
      () => [],
      () => OrderedMap.empty(),
      () => [scalar(), [1]],
      () => OrderedMap.from([["k", scalar()]]),
      () => choose(partsOf(root)),
    ])();
  return changedSomewhere(root, choose, (value) => {
    const size = membersOf(value).length;
    if (size === 0) return choose([[1], OrderedMap.from([["k", 1]]), "text"]);
    const [from, to] = [choose(size), choose(size)];
    if (Array.isArray(value)) {
      const rest = value.toSpliced(from, 1);
      return choose([
        value.with(from, fresh()),
        rest,
        rest.toSpliced(to, 0, value[from]),
        value.toSpliced(choose(size + 1), 0, fresh()),
        value.toReversed(),
      ]);
    }
    const [key, member] = value.at(from);
    const newKey = choose(NEW_KEYS);
    return choose([
      value.set(key, fresh()),
      value.delete(key),
      value.insertAt(to, newKey, fresh()),
      value.replace(key, newKey, member),
      value.move(key, to),
      value.set(newKey, fresh()),
      value.reverse(),
    ]);
  });
}

/** A text with a few characters removed, added or repeated. */
export function damaged(text, choose) {
  for (let count = 1 + choose(3); count > 0; count--) {
    const at = (choose(720) * 720 + choose(720)) % (text.length + 1);
    const added = choose([
      "",
      "",
      ..." \n\t#:-,?[]{}\"'&*!|>%/\\\r",
      "\n---\n",
      "\n...\n",
      "? ",
      "/*",
      text.slice(at, at + 9),
    ]);
    text = text.slice(0, at) + added + text.slice(at + choose([0, 0, 1, 1, 2, 6]));
  }
  return text;
}
