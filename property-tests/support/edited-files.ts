// Files and edits of them, made without the library. Every comment, value and added key is a word of its own, such as
// `c7`, `w8` or `9.50`, so a search of a text says what became of it.

const times = (count, make) => Array.from({ length: count }, make);
const FIELDS = ["name", "image", "port", "run"];

/** Every node under a root, with the list that holds it. */
export function placesIn(root) {
  return (root.members ?? []).flatMap((node) => [{ node, parent: root }, ...placesIn(node)]);
}

/** Makes and edits trees of `{ id, key, above, beside }` with a `text`, the `lines` of a string, an `alias` or `members`. */
export class Author {
  #count = 0;

  constructor(choose, format) {
    this.choose = choose;
    this.isYAML = format === "yaml";
    this.hasComments = format !== "json";
  }

  #word(letter) {
    return `${letter}${++this.#count}`;
  }

  #comments(most) {
    return this.hasComments ? times(this.choose(3) ? 0 : 1 + this.choose(most), () => this.#word("c")) : [];
  }

  #spelled(value) {
    if (value.startsWith("w")) return this.isYAML ? this.choose([value, `'${value}'`, `"${value}"`]) : `"${value}"`;
    return value + this.choose(["", "0", "00"]);
  }

  #scalar() {
    const value = this.choose(2) ? this.#word("w") : `${this.#word("")}.5`;
    return { value, text: this.#spelled(value) };
  }

  #node(parent, depth, key = this.#word("k")) {
    const isPlain = parent.isRow || depth === 0 || this.choose(2) === 0;
    const notes = parent.isRow
      ? { above: [], beside: [], apart: [] }
      : { above: this.#comments(2), beside: this.#comments(1), apart: this.choose(3) ? [] : this.#comments(2) };
    const node = { id: this.#word("n"), key: parent.isList ? undefined : key, ...notes };
    if (isPlain) return { ...node, ...this.#scalar() };
    if (this.isYAML && this.choose(6) === 0) return { ...node, lines: times(4, () => this.#word("w")) };
    const anchor = this.isYAML && this.choose(4) === 0 ? this.#word("a") : undefined;
    return this.#filled({ ...node, anchor, isList: this.choose(3) === 0, isRow: this.choose(5) === 0 }, depth - 1);
  }

  #filled(node, depth) {
    const isRecord = this.choose(2) === 0;
    return {
      ...node,
      members: times(2 + this.choose(3), (_, i) => this.#node(node, depth, isRecord ? FIELDS[i] : undefined)),
    };
  }

  file() {
    return this.#filled({ id: "root", footer: this.#comments(2) }, 3);
  }

  edited(file) {
    const root = JSON.parse(JSON.stringify(file));
    for (let count = 1 + this.choose(4); count > 0; count--) this.#edit(root, this.choose(placesIn(root)));
    return root;
  }

  #edit(root, { node, parent }) {
    const { choose } = this;
    const insert = (into, member) => into.members.splice(choose(into.members.length + 1), 0, member);
    const remove = () => parent.members.splice(parent.members.indexOf(node), 1);
    const retype = (lines, most) => {
      if (this.hasComments) lines.splice(choose(most), choose(2), ...times(choose(4) ? 1 : 0, () => this.#word("c")));
      lines.length = Math.min(lines.length, most);
    };
    const edits = {
      value: () =>
        node.lines ? (node.lines[choose(4)] = this.#word("w")) : node.text && Object.assign(node, this.#scalar()),
      spelling: () => node.text && (node.text = this.#spelled(node.value)),
      beside: () => parent.isRow || retype(node.beside, 1),
      above: () => parent.isRow || retype(node.above, 3),
      apart: () => parent.isRow || retype(choose(3) ? node.apart : root.footer, 3),
      add: () => insert(parent, this.#node(parent, 1)),
      delete: () => parent.members.length > 1 && remove(),
      rename: () => node.key && node.key !== "<<" && (node.key = this.#word("k")),
      reorder: () => insert(parent, remove()[0]),
      move: () => {
        const inside = new Set([node, ...placesIn(node).map((place) => place.node)]);
        const fits = (other) => !inside.has(other) && other.members && !other.isRow && !other.isList === !parent.isList;
        const others = placesIn(root)
          .map((place) => place.node)
          .filter(fits);
        const into = others.length > 0 && choose(others);
        if (into && parent.members.length > 1 && !into.members.some(({ key }) => key && key === node.key))
          insert(into, remove()[0]);
      },
      alias: () => {
        const anchored = placesIn(root).filter((place) => place.node.anchor);
        const target = anchored.length > 0 && choose(anchored).node;
        const mayMerge = !target.isList && !parent.isList && !parent.members.some(({ key }) => key === "<<");
        const { id, key, above, beside, apart } = this.#node(parent, 0, mayMerge && choose(2) ? "<<" : undefined);
        if (target) parent.members.push({ id, key, above, beside, apart, alias: target.anchor });
      },
    };
    edits[choose(["value", ...Object.keys(edits)])]();
  }
}

/** A tree as YAML, or as JSON with the comments that it has. */
export function print(root, format) {
  const isYAML = format === "yaml";
  const mark = isYAML ? "#" : "//";
  const lines = [];
  const commentsAbove = ({ apart, above }, indent) =>
    lines.push(
      ...[...apart, ...(apart.length > 0 ? [""] : []), ...above].map((word) => word && `${indent}${mark} ${word}`),
    );
  const keyOf = ({ key }) => (key === undefined ? "" : isYAML ? `${key}: ` : `"${key}": `);
  const brackets = ({ isList }) => (isList ? "[]" : "{}");
  const inline = (node) =>
    node.text ??
    (node.alias
      ? `*${node.alias}`
      : brackets(node)[0] + node.members.map((one) => keyOf(one) + inline(one)).join(", ") + brackets(node)[1]);

  function printMembers({ members }, indent) {
    for (const node of members) {
      commentsAbove(node, indent);
      const head = indent + (keyOf(node) || (isYAML ? "- " : "")) + (node.anchor ? `&${node.anchor} ` : "");
      const beside = node.beside.map((word) => ` ${mark} ${word}`).join("");
      const comma = isYAML || node === members.at(-1) ? "" : ",";
      if (node.lines) {
        lines.push(`${head}|${beside}`, ...node.lines.map((line) => `${indent}  ${line}`));
      } else if (!node.members || node.isRow) {
        lines.push(head + inline(node) + comma + beside);
      } else {
        const first = lines.push((isYAML ? head.trimEnd() : head + brackets(node)[0]) + beside);
        printMembers(node, `${indent}  `);
        if (!isYAML) lines.push(indent + brackets(node)[1] + comma);
        // An item's first member shares the line of its dash, if nothing is in the way.
        if (lines[first - 1] === `${indent}-` && !lines[first].trim().startsWith("#"))
          lines.splice(first - 1, 2, `${indent}- ${lines[first].trim()}`);
      }
    }
  }

  printMembers(root, isYAML ? "" : "  ");
  return [...(isYAML ? lines : ["{", ...lines, "}"]), ...root.footer.map((word) => `${mark} ${word}`), ""].join("\n");
}

/** The comments, values, aliases and added keys of a text, as they are written. */
export function wordsOf(text) {
  return text.match(/\bc\d+|\bk\d+|\*a\d+|['"]?\bw\d+['"]?|\b\d+\.\d+/g) ?? [];
}
