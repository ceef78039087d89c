// Between a comment as it is written and what it says.

// YAML 1.1 and JavaScript end a line at the last three too.
const LINE_BREAK = /\r\n|[\n\r\x85\u2028\u2029]/;
// eslint-disable-next-line no-control-regex -- many readers refuse a file that has one of these, even in a comment
const UNWRITABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufeff\ufffe\uffff]/u;

/** What a comment says: it has no mark, and not the first space after it. */
export function commentText(comment: string): string {
  if (!comment.startsWith("/*")) {
    const length = comment.startsWith("//") ? "//".length : "#".length;
    return comment.slice(comment[length] === " " ? length + 1 : length);
  }
  const lines = comment.slice("/*".length, -"*/".length).split("\n");
  // The later lines of a block are indented, and often start with a star.
  return lines
    .map((line) => line.replace(/^\s*(\*(?=\s|$))?/, "").trim())
    .join("\n")
    .trim();
}

/** The lines of a text that is to become comments, unless it has a character that no comment can hold. */
export function commentLines(text: string): string[] | undefined {
  return UNWRITABLE.test(text) ? undefined : text.split(LINE_BREAK);
}

/** One line as a comment. */
export function writeComment(mark: string, line: string): string {
  return line === "" ? mark : `${mark} ${line}`;
}
