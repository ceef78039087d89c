import fc from "fast-check";
import { isOrderedMap, OrderedMap, Tagged } from "persistent-ordered-map";

const TRICKY = [
  ...[
    "<<",
    "__proto__",
    "*a",
    "&a",
    "!a",
    "a: b",
    "a #b",
    "- a",
    "? a",
    "---",
    "...",
    "%a",
    "@a",
    "`a",
    "|",
    ">",
    "=",
    "~",
    "",
  ],
  ...[
    "no",
    "Yes",
    "ON",
    "y",
    "N",
    "null",
    "true",
    ".inf",
    "-.INF",
    ".NaN",
    "10:00",
    "1:30:45.5",
    "0644",
    "0o7",
    "0x_F",
    "0b1",
  ],
  ...[
    "1_000",
    "1e3",
    "e3",
    "1.",
    ".5",
    "1.2.3",
    "089",
    "+1",
    "-0",
    "2020-01-01",
    "2001-12-14 21:59:43.10 -5",
    "10",
    "2",
    "{}",
    "[]",
  ],
  ...[
    " ",
    "\t",
    "\n",
    "\r",
    "\r\n",
    "\0",
    "\x1b",
    "\x7f",
    "\x85",
    "\xa0",
    "\u2028",
    "\ufeff",
    "\uffff",
    "\ud800",
    "'",
    '"',
    "\\",
    "é😀",
  ],
  ...[":", "-", "#", ",", "a", "word word", "x".repeat(1100), "\x85".repeat(200)],
];

/** Strings that a format might take for something else, alone and glued together. */
export const text = fc.oneof(
  fc.constantFrom(...TRICKY),
  fc.array(fc.constantFrom(...TRICKY, "\n", "\n", " ", "a"), { maxLength: 5 }).map((parts) => parts.join("")),
  fc.string({ unit: fc.constantFrom(..."0189_.:+-exob"), maxLength: 6 }),
  fc.string({ unit: "binary" }),
);

// A small bigint is written as an integer, which reads back as a number.
const bigInteger = fc.bigInt().filter((value) => !Number.isSafeInteger(Number(value)));

/** Any `Value` that a format can hold. */
export function values({ hasTags, hasInfinities }) {
  const double = fc.double({ noNaN: !hasInfinities, noDefaultInfinity: !hasInfinities });
  const scalar = fc.oneof(fc.constant(null), fc.boolean(), fc.maxSafeInteger(), double, bigInteger, text, text);
  return fc.letrec((tie) => ({
    bare: fc.oneof(
      { maxDepth: 5 },
      scalar,
      fc.array(tie("value"), { maxLength: 4 }),
      fc.array(fc.tuple(text, tie("value")), { maxLength: 4 }).map(OrderedMap.from),
    ),
    value: hasTags
      ? fc.oneof(
          { weight: 5, arbitrary: tie("bare") },
          fc
            .tuple(fc.constantFrom("!Ref", "!a/b%21", "tag:example.com,2000:x"), tie("bare"))
            .map((args) => new Tagged(...args)),
        )
      : tie("bare"),
  })).value;
}

/** A value as nested arrays, to compare it exactly and without the package's own `equal`. */
export function spelled(value) {
  if (isOrderedMap(value)) return ["map", ...[...value].map(spelled)];
  if (value instanceof Tagged) return ["tagged", value.tag, spelled(value.value)];
  if (value instanceof Date) return ["date", Number(value)];
  if (Array.isArray(value)) return ["array", ...value.map(spelled)];
  if (typeof value !== "object" || value === null) return value;
  return ["object", ...Object.entries(value).map(spelled)];
}
