// Holds the texts of one file, and does all the work whose cost grows with their length.
//
// Maps cannot be posted between threads, so values travel through `dehydrate`. Each copy of the file crosses once, and
// after that only patches do.

import { expose } from "comlink";
import { structuredPatch } from "diff";
import { applyPatch, type DeepPatch, dehydrate, type Dehydrated, diffDeep, rehydrate } from "persistent-ordered-map";
import type { Locator } from "persistent-ordered-map/yaml";
import { messageOf } from "../document/messages";
import { type Path, valueAt } from "../document/paths";
import { type Choices, outcomeOf, overlay } from "./conflicts";
import { type Copy, type Edition, revise, type Revision, type Snapshot, textOf } from "./editions";
import { encodingOf, toBlob } from "./encoding";
import { allowsComments, decode, followAnchors, isJSON, locate, type Texts } from "./formats";
import { notesAt } from "./notes";

/** A document, as the patch from a copy's value and the number of its edition. */
export interface Request {
  copy: number;
  patch: Dehydrated;
  edition: number;
}

const DIFF_OPTIONS = { context: 2, timeout: 3000 };

const copies: Copy[] = [];
const editions: Edition[] = [];
// The tree, the diff, the download and the next step all ask about the same document.
let last: { key: string; snapshot: Snapshot; at?: Locator } | undefined;

const valueOf = ({ copy, patch }: Request) => applyPatch(copies[copy].value, rehydrate<DeepPatch>(patch));

function snapshotOf(request: Request): Snapshot {
  const key = JSON.stringify(request);
  if (last?.key === key) return last.snapshot;
  const snapshot = { copy: copies[request.copy], edition: editions[request.edition], value: valueOf(request) };
  last = { key, snapshot };
  return snapshot;
}

/** Reads the first copy, or one that is to be merged into another. */
async function read(file: File, merged?: { into: number; base: string }) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  const source = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  // The decoders get the bytes, so that they can refuse a file in a legacy code page.
  const { format, value } = decode(bytes, copies.at(0)?.format ?? (isJSON(file.name, source) ? "json" : undefined));
  if (source.includes("\0")) throw new Error("the editor can save only UTF-8, and UTF-16 with a byte-order mark");
  const copy = copies.length;
  copies.push({ format, encoding, source, value, merged: merged && { ...merged, into: copies[merged.into] } });
  editions[0] ??= { copy: copies[0], value, from: source };
  return { copy, format, source, value: dehydrate(value), allowsComments: allowsComments(file.name, source, format) };
}

function write(request: Request) {
  const snapshot = snapshotOf(request);
  const { source, format, encoding } = snapshot.copy;
  const text = textOf(snapshot);
  const followed = text === source ? snapshot.value : followAnchors(source, format, snapshot.value);
  return {
    text,
    blob: toBlob(text, encoding),
    hunks: structuredPatch("", "", source, text, "", "", DIFF_OPTIONS)?.hunks,
    aliasEdits: dehydrate(diffDeep(snapshot.value, followed)),
  };
}

function notes(request: Request, paths: Path[]) {
  const snapshot = snapshotOf(request);
  const at = (last!.at ??= locate(textOf(snapshot), snapshot.copy.format));
  return paths.map((path) => notesAt(at, path, valueAt(snapshot.value, path)));
}

/** Makes the edition for a step. If the text has no place for its annotation, it leaves that out and says why. */
function step(from: Request, to: Request, revision: Revision): string | undefined {
  const [previous, value] = [snapshotOf(from), valueOf(to)];
  editions[to.edition] = revise(previous, value, revision);
  try {
    if (revision.annotation) textOf(snapshotOf(to));
  } catch (error) {
    editions[to.edition] = revise(previous, value, {});
    last = undefined;
    return messageOf(error);
  }
}

/** Makes an edition of a whole text, and gives its value as a patch from the copy's. */
function adopt(copy: number, edition: number, text: string) {
  const { value } = decode(text, copies[copy].format);
  editions[edition] = { copy: copies[copy], value, from: text };
  return dehydrate(diffDeep(copies[copy].value, value));
}

const service = {
  read,
  write,
  notes,
  step,
  adopt,
  text: (request: Request) => textOf(snapshotOf(request)),
  outcome: (texts: Texts, choices?: Choices) => outcomeOf(texts, copies[0].format, choices),
  overlay: (texts: Texts) => overlay(texts, copies[0].format),
};
expose(service);

/** What the page can ask of the worker. */
export type FileService = typeof service;
