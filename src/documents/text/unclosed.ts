// A parser notices a missing closing bracket late, often at the end of the file. This finds the bracket that lacks it.

const OPENERS: Record<string, string> = { "[": "[", "]": "[", "{": "{", "}": "{" };

/** The offset of a bracket that is open at `fault` and is never closed, given the offsets of all brackets in order. */
export function unclosedBracket(text: string, brackets: Iterable<number>, fault: number): number | undefined {
  const surplus: Record<string, number> = { "[": 0, "{": 0 };
  const open: number[] = [];
  const suspects: number[] = [];
  for (const offset of brackets) {
    const opener = OPENERS[text[offset]];
    const opens = text[offset] === opener;
    surplus[opener] += opens ? 1 : -1;
    if (offset >= fault) continue;
    if (opens) {
      open.push(offset);
      continue;
    }
    const closed = open.pop();
    if (closed !== undefined && takesOuterCloser(text, closed, offset)) suspects.push(closed);
  }
  const innermost = open.at(-1);
  if (innermost === undefined || surplus[text[innermost]] <= 0) return undefined;
  // A spare closer of the other kind was most likely meant for this bracket, and is the thing to mend.
  if (Object.values(surplus).some((count) => count < 0)) return undefined;
  // An unclosed bracket takes the closer of the one around it, and so on outwards, which leaves the outermost open.
  return suspects.find((offset) => offset > innermost && text[offset] === text[innermost]) ?? innermost;
}

/** Whether a closer is the only one at the start of its line, and is indented less than the line of its opener. */
function takesOuterCloser(text: string, opener: number, closer: number): boolean {
  let lineStart = closer;
  while (text[lineStart - 1] === " " || text[lineStart - 1] === "\t") lineStart--;
  if (text[lineStart - 1] !== "\n" || /[\]}]/.test(text.charAt(closer + 1))) return false;
  const openerLine = text.slice(text.lastIndexOf("\n", opener) + 1, opener + 1);
  return closer - lineStart < openerLine.search(/\S/);
}
