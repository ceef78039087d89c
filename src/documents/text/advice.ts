// A parser says what it expected, but the author of a file needs to know what to change. So once a text has failed,
// the line at fault is compared with a list of usual mistakes. This file has the matching, and those of both formats.

/** A usual mistake. It is recognised when each of its patterns matches. */
export interface Mistake {
  /** What the parser said. */
  readonly problem?: RegExp;
  /** The line at fault. */
  readonly line?: RegExp;
  /** That line, up to the fault. */
  readonly before?: RegExp;
  /** That line, from the fault on. */
  readonly after?: RegExp;
  /** The line above that has text, a line feed, and the line at fault. */
  readonly twoLines?: RegExp;
  /** What to change. */
  readonly advice: string;
}

// A minified file is one line, and the patterns are not all linear.
const REACH = 200;

const COMMON_MISTAKES: readonly Mistake[] = [
  {
    line: /\0/,
    advice: "the file may be UTF-16 that was read as UTF-8, or a mix of both; pass its bytes, or save it as UTF-8",
  },
  { line: /^\s*(```|~~~)/, advice: "this line is a Markdown code fence; remove the fences around the document" },
  { line: /^(<{7}|={7}|>{7}|\|{7})( |$)/, advice: "this line is a merge conflict marker; resolve the conflict" },
  { line: /^\s*<(!doctype|html|\?xml)/i, advice: "this is HTML or XML; check where the input came from" },
  { line: /^\ufeff/, advice: "this line starts with a byte-order mark (U+FEFF), as when files are joined; remove it" },
];

/** The advice of the first mistake that explains a fault at an offset, if any does. */
export function adviceAt(
  text: string,
  offset: number,
  problem: string,
  mistakes: readonly Mistake[],
): string | undefined {
  const linesBefore = text.slice(Math.max(0, offset - REACH), offset).split(/[\r\n]/);
  const before = linesBefore.pop()!;
  const above = linesBefore.filter((line) => line.trim() !== "").pop() ?? "";
  const [after] = text.slice(offset, offset + REACH).split(/[\r\n]/);
  const line = before + after;
  const twoLines = `${above}\n${line}`;
  const facts = Object.entries({ problem, line, before, after, twoLines }) as [keyof Mistake, string][];
  return [...COMMON_MISTAKES, ...mistakes].find((mistake) =>
    facts.every(([name, fact]) => (mistake[name] as RegExp | undefined)?.test(fact) ?? true),
  )?.advice;
}
