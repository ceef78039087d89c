// Rearranges the documents of a stream, and gives each the markers that it needs in its new place.

import type { Comments } from "../../rewrite/comments/comments.js";
import { type Edit, Splice } from "../../rewrite/edits.js";
import type { Part } from "../../rewrite/outline.js";
import type { Placement } from "../../rewrite/syntax.js";
import type { YAMLDocument, YAMLPart } from "./outline.js";

const START = "---\n";

/** Gives a stream other documents, or another order. The file's header stays at the top. */
export function arrangeDocuments(
  text: string,
  comments: Comments,
  stream: Part,
  placements: readonly Placement[],
): Edit[] {
  const documents = stream.members as readonly YAMLDocument[];
  const first = documents.at(0);
  const headerEnd = headerLeftBehind(text, comments, stream, placements);
  const opensWithMarker = first?.marker !== undefined && headerEnd === undefined;
  const splice = new Splice(text, headerEnd ?? first?.start ?? stream.end, stream);
  let isClosed = true;

  placements.forEach((placement, i) => {
    const wantsMarker = i > 0 || opensWithMarker;
    if (!placement.from) {
      splice.write(`${wantsMarker ? START : ""}${placement.text.body}\n`);
      isClosed = false;
      return;
    }
    const document = placement.from as YAMLDocument;
    const losesHeader = document === first && headerEnd !== undefined;
    const hasMarker = document.marker !== undefined && !losesHeader;
    let start = losesHeader ? headerEnd : document.start;
    // Directives can only follow a `...`, and after one a document needs no `---`.
    if (document.hasDirectives && !isClosed) splice.write("...\n");
    const needsMarker = i === 0 ? opensWithMarker : !isClosed;
    if (needsMarker && !hasMarker) splice.write(START);
    if (!wantsMarker && canDropMarker(text, placement)) start += START.length;
    if (placement.stays) splice.keep({ start, end: document.end }, placement.edits);
    else splice.move({ start, end: document.end }, placement.edits);
    isClosed = document.isClosed;
  });
  return splice.finish(documents.at(-1)?.end ?? stream.end);
}

/** Whether a document starts with a bare `---`, which it can do without at the top of a file. */
function canDropMarker(text: string, placement: Placement): boolean {
  if (!placement.from) return true;
  const { marker, start, part } = placement.from as YAMLDocument;
  const isBare = marker === start && text.startsWith(START, start) && part.start < part.end;
  return isBare && placement.edits.every(({ offset }) => offset >= start + START.length);
}

/** The end of the header, if the first document leaves the top and the header can be parted from it. */
function headerLeftBehind(
  text: string,
  comments: Comments,
  stream: Part,
  placements: readonly Placement[],
): number | undefined {
  const first = stream.members.at(0) as YAMLDocument | undefined;
  const end = first && placements[0]?.from !== first ? comments.headerEnd(stream) : undefined;
  if (!first || end === undefined || first.hasDirectives) return undefined;
  const isEdited = placements.some((one) => one.from === first && one.edits.some(({ offset }) => offset < end));
  if (isEdited || (first.part as YAMLPart).properties.some(({ start }) => start < end)) return undefined;
  // A header that follows a `---` would be an empty document if another `---` followed it.
  return first.marker === undefined || (placements.length > 0 && canDropMarker(text, placements[0])) ? end : undefined;
}
