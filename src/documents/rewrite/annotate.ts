// Sets spellings and comments in a finished text, whether that was rewritten or written from nothing.
//
// Spellings go first, since one can put a whole collection on one line. Each of the two steps makes all its edits at
// once and reads the result back: it must decode as before, and give each spelling or comment where `locate` looks.

import { describe } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { walk } from "../../base/trail.js";
import type { Path } from "../../nested/values/paths.js";
import { type CommentPlace, Comments } from "./comments/comments.js";
import { countContent, magicKindOf } from "./comments/ownership.js";
import { commentLines, writeComment } from "./comments/text.js";
import { Comparer } from "./comparer.js";
import { type Edit, replacing } from "./edits.js";
import type { Format, Outline } from "./format.js";
import type { Lines } from "./lines.js";
import type { Annotation } from "./options.js";
import { isDocument, type Part } from "./outline.js";
import { partAt } from "./paths.js";

type Field = "text" | "comment" | "commentAbove";

/** One field of one annotation, with the part that it is about. */
interface Request {
  readonly path: Path;
  readonly part: Part;
  readonly field: Field;
  readonly given: string | null;
}

/** The edits for a request, and whether the same part of the result shows it. */
interface Change {
  readonly request: Request;
  readonly edits: readonly Edit[];
  isShown(part: Part, result: Outline): boolean;
}

/** The part of an outline at which the annotations' paths start. */
export type PathStart = (root: Part) => Part | undefined;

const TAG_BEFORE_TEXT = /^(!\S*) +(.*)$/s;

/** A text with these annotations. One that cannot be written throws, or is skipped. */
export function annotate(
  text: string,
  annotations: readonly Annotation[],
  format: Format,
  start: PathStart,
  onRefusal: "throw" | "skip" = "throw",
): string {
  if (annotations.length === 0) return text;
  return walk(() => new Annotator(format, annotations, start, onRefusal === "skip").run(text));
}

class Annotator {
  readonly #format: Format;
  readonly #annotations: readonly Annotation[];
  readonly #start: PathStart;
  readonly #skipsRefused: boolean;
  readonly #comments = new Map<Outline, Comments>();

  constructor(format: Format, annotations: readonly Annotation[], start: PathStart, skipsRefused: boolean) {
    this.#format = format;
    this.#annotations = annotations;
    this.#start = start;
    this.#skipsRefused = skipsRefused;
  }

  run(text: string): string {
    const plain = this.#format.outline(text);
    const spelled = this.#applied(plain, this.#spellings(plain));
    const requests = [...this.#requests(spelled, "commentAbove"), ...this.#requests(spelled, "comment")];
    const changes = requests.flatMap((request) => this.#comment(spelled, request) ?? []);
    const { source } = this.#applied(spelled, changes);
    return source.mark + source.saved;
  }

  /** What the annotations ask of one field, for outer parts first. Of several for one part, the last counts. */
  #requests({ root }: Outline, field: Field): Request[] {
    const requests = new Map<Part, Request>();
    for (const { path, [field]: given } of this.#annotations) {
      const found = partAt(this.#start(root), path);
      if (!found || found.layout === "stream") {
        this.#refuse(new OrderedError("KEY_NOT_FOUND", "there is no value here to annotate", { path }));
      } else if (given !== undefined) {
        // An alias has comments of its own, but is spelled at its anchor.
        const part = field === "text" ? (found.target ?? found) : found;
        requests.set(part, { path, part, field, given });
      }
    }
    return [...requests.values()].sort((a, b) => a.part.start - b.part.start || a.path.length - b.path.length);
  }

  #spellings(outline: Outline): Change[] {
    const syntax = this.#format.syntax(outline, new Set());
    return this.#requests(outline, "text").map((request) => {
      const { part, given } = request;
      if (/[\n\r]/.test(given!)) throw refusal(request, "must be on one line");
      const [, tag = part.tag, text = given!] = TAG_BEFORE_TEXT.exec(given!) ?? [];
      const isShown = (part: Part, { source }: Outline): boolean => {
        const { start, end } = part.target ?? part;
        return source.lines.text.slice(start, end) === text;
      };
      const fragment = { form: "inline", text, tag, anchor: part.anchor?.name } as const;
      const isSoAlready = tag === part.tag && isShown(part, outline);
      return { request, isShown, edits: isSoAlready ? [] : [syntax.replace(part, fragment)] };
    });
  }

  #comment(outline: Outline, request: Request): Change | undefined {
    const { part, field, given } = request;
    if (!this.#format.comments) {
      return given === null ? undefined : this.#refuse(refusal(request, "needs { jsonc: true }"));
    }
    const rows = given === null ? [] : commentLines(given);
    if (!rows) return this.#refuse(refusal(request, "has a character that no comment can hold"));
    const isAbove = field === "commentAbove";
    const text = given === null ? undefined : rows.join(isAbove ? "\n" : " ");
    const { mark } = this.#format.comments;
    const written = rows.map((row) => writeComment(mark, row));
    const isShown = (part: Part, result: Outline): boolean => {
      const comments = this.#commentsOf(result);
      return text === (isAbove ? comments.textAbove(part, written) : comments.textBeside(part));
    };
    if (isShown(part, outline)) return { request, isShown, edits: [] };

    const comments = this.#commentsOf(outline);
    const { lines } = outline.source;
    if (isAbove) {
      const place = comments.above(part, written);
      if (!place) return this.#refuse(refusal(request, "has no place, since another entry starts on the same line"));
      const edit = editAbove(lines, part, place, written);
      // Another block may stand above the one that is removed.
      return { request, isShown: text === undefined ? () => true : isShown, edits: [edit] };
    }
    const places = comments.beside(part);
    const filled = places.filter((place) => place.comments.length > 0);
    // To have no comment, a value must lose those in all its places.
    if (text === undefined) return { request, isShown, edits: filled.map((one) => editBeside(lines, part, one, "")) };
    const place = filled[0] ?? places[0];
    if (!place) return this.#refuse(refusal(request, "has no line to end; use commentAbove"));
    return { request, isShown, edits: [editBeside(lines, part, place, writeComment(mark, text))] };
  }

  /** The text after some changes, once it is known to mean the same and to show them all. */
  #applied(outline: Outline, changes: readonly Change[]): Outline {
    const result = this.#edited(outline, changes);
    if (!result) {
      // The first change that alters the meaning is found by halving.
      let [sound, faulty] = [0, changes.length];
      while (faulty - sound > 1) {
        const middle = (sound + faulty) >>> 1;
        if (this.#edited(outline, changes.slice(0, middle))) sound = middle;
        else faulty = middle;
      }
      this.#refuse(refusal(changes[sound].request, "would change what the text decodes to"));
      return outline;
    }
    for (const { request, isShown } of changes) {
      if (isShown(partAt(this.#start(result.root), request.path)!, result)) continue;
      if (request.field !== "text") this.#refuse(refusal(request, "shares its place with another"));
      else this.#refuse(refusal(request, "is not just the value, or another text is given around it"));
    }
    return result;
  }

  /** The text after some changes, unless it then means something else. An edit that overlaps another is left out. */
  #edited(outline: Outline, changes: readonly Change[]): Outline | undefined {
    const edits: Edit[] = [];
    for (const edit of changes.flatMap((change) => change.edits).sort((a, b) => a.offset - b.offset)) {
      const last = edits.at(-1);
      // Two insertions at one offset are rivals too, unless the first is whole lines.
      const isRival = last?.offset === edit.offset && !last.text.endsWith("\n");
      const overlaps = last !== undefined && edit.offset < last.offset + last.length;
      if (!isRival && !overlaps) edits.push(edit);
    }
    if (edits.length === 0) return outline;
    try {
      const result = this.#format.outline(outline.source.mark + outline.source.edited(edits));
      return new Comparer().same(outline.root.value, result.root.value) ? result : undefined;
    } catch (error) {
      if (error instanceof OrderedError) return undefined;
      throw error;
    }
  }

  #commentsOf(outline: Outline): Comments {
    if (!this.#comments.has(outline))
      this.#comments.set(outline, new Comments(outline.source.lines, this.#format.comments!));
    return this.#comments.get(outline)!;
  }

  #refuse(error: OrderedError): undefined {
    if (!this.#skipsRefused) throw error;
    return undefined;
  }
}

function refusal({ path, field, given }: Request, problem: string): OrderedError {
  const code = field === "text" ? "INCOMPATIBLE_TYPES" : "UNSUPPORTED_SOURCE";
  return new OrderedError(code, `the ${field} ${describe(given)} ${problem}`, { path });
}

/** Puts these comments, a line each, in the place above a value. */
function editAbove(lines: Lines, part: Part, { offset, comments }: CommentPlace, written: readonly string[]): Edit {
  const { text } = lines;
  const start = comments.length > 0 ? lines.startOf(comments[0].start) : offset;
  let end = comments.length > 0 ? lines.endOf(comments.at(-1)!.end) + 1 : offset;
  const isRoot = !part.owner || isDocument(part.owner);
  const previous = part.owner?.parent.members[part.owner.index - 1];
  let block = written.map((comment) => `${isRoot ? "" : lines.indentOf(offset)}${comment}\n`).join("");
  if (isRoot) {
    // A blank line keeps a document's comments from being taken for those of its first entry, and goes with them.
    const mayLackBlank = start === end || written.some(magicKindOf);
    const touchesEntry = mayLackBlank && part.layout === "block" && !/^(\n|---|%)/.test(text.slice(end, end + 3));
    if (block === "" && text[end] === "\n") end++;
    else if (touchesEntry) block += "\n";
  } else if (previous && countContent(written, previous, false) > 0 && text[start - 2] !== "\n") {
    // Without a blank line, these would be taken for commented-out content of the entry above.
    block = `\n${block}`;
  }
  return replacing({ start, end }, block, part);
}

/** Puts a comment, or nothing, in the place at the end of a line. A comma among the old comments stays. */
function editBeside({ text }: Lines, part: Part, { offset, comments }: CommentPlace, written: string): Edit {
  const first = comments[0]?.start ?? offset;
  let start = first;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const hasComma = comments.some(({ end }, i) => text.slice(end, comments[i + 1]?.start ?? offset).includes(","));
  const space = (comments.length > 0 && text.slice(start, first)) || " ";
  return replacing({ start, end: offset }, (hasComma ? "," : "") + (written && space + written), part);
}
