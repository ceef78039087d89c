// YAML texts in every style, for comparing the two readers. Most are valid, and the others are close to it. They come
// from one seed and not from arbitraries, which would take far longer than the readers do.

const WORDS = ["a", "b", "c", "key", "two words", "1", "-2", "0x1F", "3.10", "true", "~", "null", "yes", "é😀", "<<"];
const ODD_WORDS = [
  "a:b",
  "a#b",
  "-a",
  "?a",
  ":a",
  "a,b",
  "a[0]",
  "a'b",
  'a"b',
  "a\tb",
  "a  b",
  "--",
  "...a",
  "a -",
  "\xa0",
];
const DOUBLE_PARTS = [
  "\\n",
  '\\"',
  "\\\\",
  "\\x41",
  "\\u00e9",
  "\\U0001F600",
  "\\ ",
  "\\t",
  "\\/",
  "\\_",
  "\\0",
  "\\e",
  "'",
];
const QUOTED_PARTS = [" ", "  ", "\t", ": ", " #", "- ", "]", ","];
const TAGS = ["!Ref", "!a.b/c", "!!str", "!!int", "!!map", "!!seq", "!!binary", "!!merge", "!!null"];
const ODD_TAGS = ["!", "!<tag:a>", "!a%21", "!e!a"];
const HEADERS = ["", "", "", "-", "-", "+", "1", "2", "2-", "+2", "-1"];
const DAMAGE = [
  ..."{}[]\",:#?-|>!&*%'\t\n\n\n   \\@`a1+.\r\x01\ufeff\x85\u2028",
  ...[
    ": ",
    "- ",
    "? ",
    " #",
    "\n ",
    "\n  ",
    "\n#",
    "\n\n",
    "&x ",
    "*x",
    "*x ",
    "!t ",
    "<<: ",
    "---",
    "\n---\n",
    "\n...\n",
  ],
  ...["%YAML 1.2\n", "|\n", ", ", "''", "\\\n"],
];

/** Makes random choices from a seed, and texts from those. */
export class Texts {
  #state;
  #anchors = [];

  constructor(seed) {
    this.#state = seed;
  }

  /** An integer under `limit`. */
  below(limit) {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % limit;
  }

  oneIn = (count) => this.below(count) === 0;
  pick = (choices) => choices[this.below(choices.length)];
  #several = (most, make) => Array.from({ length: 1 + this.below(most) }, (_, i) => make(i));
  #spaces = (count) => " ".repeat(Math.max(count, 0)) + (this.oneIn(150) ? "\t" : "");

  /** A stream of documents. */
  stream() {
    const documents = this.#several(this.oneIn(6) ? 4 : 1, (i) => {
      this.#anchors = [];
      const hasMarker = i > 0 ? !this.oneIn(10) : this.oneIn(5);
      const value = this.#value(-1, this.below(4), hasMarker ? "---" : "");
      return value + this.#lineEnd(0) + (this.oneIn(12) ? `...${this.#lineEnd(0)}` : "");
    });
    const text = (this.oneIn(10) ? this.#lineEnd(0).trimStart() : "") + documents.join("");
    return this.oneIn(6) ? text.slice(0, -1) : text;
  }

  /** A text after a few random edits. */
  damaged(text) {
    for (let edits = 1 + this.below(3); edits > 0; edits--) {
      const at = this.below(text.length + 1);
      const from = this.below(text.length + 1);
      const added = this.pick(["", this.pick(DAMAGE), this.pick(DAMAGE), text.slice(from, from + this.below(12))]);
      text = text.slice(0, at) + added + text.slice(at + (added && this.oneIn(2) ? 0 : 1 + this.below(2)));
    }
    return text;
  }

  /** The end of a line, and perhaps blank lines and comments that are indented by about `indent`. */
  #lineEnd(indent) {
    let text = this.oneIn(8) ? this.pick([" ", "\t", " # note", "  #: x", "\t#"]) : "";
    while (this.oneIn(8))
      text += `\n${this.#spaces(this.below(indent + 4))}${this.pick(["", "", "# note", "#note", "#"])}`;
    // Keys have a limit on their length, in which one reader counts white space.
    return text + "\n".repeat(this.oneIn(1000) ? 1015 + this.below(15) : 1);
  }

  /** The indentation for what is inside `parent`. Now and then it is too little. */
  #inside(parent) {
    return Math.max(parent + (this.oneIn(40) ? 0 : 1 + this.below(3)), 0);
  }

  #properties() {
    if (!this.oneIn(6)) return "";
    const name = this.pick(["x", "y", "z.1"]);
    const tag = this.pick(this.oneIn(10) ? ODD_TAGS : TAGS);
    const written = this.pick([`&${name}`, `&${name}`, `&${name}`, tag, tag, `&${name} ${tag}`, `${tag} &${name}`]);
    if (written.includes("&")) this.#anchors.push(name);
    return ` ${written}`;
  }

  #alias() {
    return this.#anchors.length > 0 && this.oneIn(4) ? `*${this.pick(this.#anchors)}` : undefined;
  }

  /** An indicator and the value after it, without the end of its last line. */
  #value(parent, depth, indicator) {
    const alias = this.#alias();
    const indent = this.#inside(parent);
    const properties = alias && !this.oneIn(20) ? "" : this.#properties();
    const below = (column) => this.#lineEnd(column) + this.#spaces(column);
    const head = indicator + (properties && this.oneIn(8) ? below(indent) + properties.slice(1) : properties);
    if (!alias && depth > 0 && !this.oneIn(5)) {
      const isSequence = this.oneIn(3);
      const isCompact = head === "-" && !this.oneIn(4);
      const column = isSequence && indicator === ":" && this.oneIn(2) ? parent : isCompact ? indent + 1 : indent;
      const members = this.#several(3, (i) => {
        const lead =
          i > 0
            ? below(column)
            : isCompact
              ? this.#spaces(column - parent - 1)
              : head
                ? below(column)
                : this.#spaces(column);
        return lead + (isSequence ? "" : this.#key(column)) + this.#value(column, depth - 1, isSequence ? "-" : ":");
      });
      return head + members.join("");
    }
    if (!alias && this.oneIn(8)) return head;
    const gap = this.oneIn(8)
      ? below(indent)
      : head && this.pick([" ", " ", " ", " ", " ", "  ", indicator === ":" || this.oneIn(5) ? "\t" : " "]);
    if (alias) return head + gap + alias;
    return (
      head +
      gap +
      (this.oneIn(4) ? this.#blockScalar(parent) : this.oneIn(3) ? this.#flow(parent, 2) : this.#scalar(parent))
    );
  }

  #key(column) {
    if (this.oneIn(100)) return `? ${this.#scalar(column)}\n${this.#spaces(column)}`;
    if (this.oneIn(500)) return "k".repeat(1018 + this.below(10));
    const alias = this.oneIn(4) && this.#alias();
    if (alias) return `${alias} `;
    const key = this.#anchors.length > 0 && this.oneIn(5) ? "<<" : this.#scalar(undefined);
    return `${this.oneIn(3) ? this.#properties() : ""} ${key}`.trimStart() + (this.oneIn(15) ? " " : "");
  }

  /** A plain or quoted scalar. With no `parent`, it has one line. */
  #scalar(parent) {
    const quote = this.pick(["", "", "", "'", '"']);
    const parts = this.#several(this.oneIn(3) ? 4 : 1, (i) => {
      if (i > 0 && parent !== undefined && this.oneIn(2)) {
        const before = this.pick(["", "", "", " ", "\t", "\n", "\n \n", quote === '"' ? "\\" : ""]);
        return `${before}\n${this.#spaces(this.#inside(parent))}${quote && this.oneIn(5) ? "" : this.pick(WORDS)}`;
      }
      if (quote && this.oneIn(2))
        return this.pick(this.oneIn(2) ? QUOTED_PARTS : quote === '"' ? DOUBLE_PARTS : ["''", "\\", '"', ""]);
      return this.pick(!quote && this.oneIn(6) ? ODD_WORDS : WORDS);
    });
    return quote + parts.join("") + quote;
  }

  #blockScalar(parent) {
    const header = this.pick(HEADERS);
    const indent = /\d/.test(header) ? parent + Number(/\d/.exec(header)) : this.#inside(parent);
    const lines = this.#several(5, (i) => {
      if (this.oneIn(5)) return `\n${this.#spaces(this.oneIn(2) ? 0 : this.below(indent + 3))}`;
      const further = this.oneIn(i > 0 ? 4 : 12) ? this.pick([" ", "  ", "\t"]) : "";
      return `\n${this.#spaces(indent)}${further}${this.pick([...WORDS, "# text", "a: b", "- a", "end ", "---"])}`;
    });
    return this.pick("|>") + header + (this.oneIn(10) ? " # note" : "") + (this.oneIn(15) ? "" : lines.join(""));
  }

  #flow(parent, depth) {
    const hasLines = this.oneIn(3);
    const gap = (indent = this.#inside(parent)) =>
      hasLines && this.oneIn(2) ? this.#lineEnd(indent) + this.#spaces(indent) : this.pick(["", "", " "]);
    const node = () =>
      this.#alias() ??
      `${this.#properties()} `.trimStart() +
        (depth > 0 && this.oneIn(4)
          ? this.#flow(parent, depth - 1)
          : this.oneIn(20)
            ? ""
            : this.#scalar(hasLines ? parent : undefined));
    const isMapping = this.oneIn(2);
    const member = () => {
      if (this.oneIn(8) === isMapping) return node();
      const key = this.#key(parent);
      return `${key}:${/["']$/.test(key) ? "" : " "}${gap()}${this.oneIn(30) ? "" : node()}`;
    };
    const members = this.oneIn(8) ? [] : this.#several(3, () => gap() + member() + (this.oneIn(6) ? gap() : ""));
    const end = (members.length > 0 && this.oneIn(8) ? "," : "") + gap(this.oneIn(2) ? parent : undefined);
    return isMapping ? `{${members}${end}}` : `[${members}${end}]`;
  }
}
