// The library's errors are written for programmers, and some advise an option or another function. The person using
// the page can pass neither.

const REWORDINGS: [RegExp, string][] = [
  [/use decodeAllYAML to read several$/, "remove the --- line that starts it, or open the file by itself"],
  [/read it with decodeYAML$/, "give the file a name that ends in .yml, and open it"],
  [/(, or pass|, with|;) \{ (duplicateKeys|jsonc|tags): .*$/, ""],
  [/pass (its bytes, or save|the file's original bytes, or read) it as UTF-8/, "save it again as UTF-8"],
  [/than max[A-Z]\w+ \((\d+)\) allows$/, "than the editor's limit of $1"],
  [/exceeds maxLength \((\d+)\)$/, "exceeds the editor's limit of $1"],
  [/encode it without the source option$/, "undo the last step"],
  [/the commentAbove (?=")/, "the comment "],
  [/use commentAbove$/, "press Shift+C to write it above"],
];

/** What to tell the user about an error. */
export function messageOf(error: unknown): string {
  return REWORDINGS.reduce((text, [pattern, plain]) => text.replace(pattern, plain), (error as Error).message);
}
