// Rearranges the documents of a stream, and gives each the markers that it needs in its new place.

import { type Edit, Splice } from "../../rewrite/edits.js";
import type { Part } from "../../rewrite/outline.js";
import type { Placement } from "../../rewrite/syntax.js";
import type { YAMLDocument } from "./outline.js";

const START = "---\n";

/** Gives a stream other documents, or another order. */
export function arrangeDocuments(text: string, stream: Part, placements: readonly Placement[]): Edit[] {
  const documents = stream.members as readonly YAMLDocument[];
  const first = documents.at(0);
  const opensWithMarker = first?.marker !== undefined;
  const splice = new Splice(text, first?.start ?? stream.end, stream);
  let isClosed = true;

  placements.forEach((placement, i) => {
    const wantsMarker = i > 0 || opensWithMarker;
    if (!placement.from) {
      splice.write(`${wantsMarker ? START : ""}${placement.text.body}\n`);
      isClosed = false;
      return;
    }
    const document = placement.from as YAMLDocument;
    const { marker, part, end } = document;
    let { start } = document;
    if (document.hasDirectives && !isClosed) splice.write("...\n");
    if (marker === undefined && (i === 0 ? opensWithMarker : !isClosed)) splice.write(START);
    const isBareMarker = marker === start && text.startsWith(START, start) && part.start < part.end;
    if (!wantsMarker && isBareMarker && placement.edits.every(({ offset }) => offset >= start + START.length)) {
      start += START.length;
    }
    if (placement.stays) splice.keep({ start, end }, placement.edits);
    else splice.move({ start, end }, placement.edits);
    isClosed = document.isClosed;
  });
  return splice.finish(documents.at(-1)?.end ?? stream.end);
}
