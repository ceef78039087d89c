// Holds the texts of one file, and does all the work whose cost grows with their length.
//
// Maps cannot be posted between threads, so values travel through `dehydrate`. Each copy of the file crosses once, and
// after that only patches do.

import { expose } from "comlink";
import { structuredPatch } from "diff";
import {
  applyPatch,
  type DeepPatch,
  dehydrate,
  type Dehydrated,
  diffDeep,
  rehydrate,
  type Value,
} from "persistent-ordered-map";
import type { Annotation, Locator } from "persistent-ordered-map/yaml";
import { type Path, valueAt } from "../document/paths";
import { type Encoding, encodingOf, toBlob } from "./encoding";
import { allowsComments, decode, type Format, isJSON, locate, rewrite } from "./formats";
import { mergeTexts, notesAt } from "./notes";

/** A document, as the patch from a copy's value and the edition that has its comments. */
export interface Request {
  copy: number;
  patch: Dehydrated;
  edition: number;
}

const DIFF_OPTIONS = { context: 2, timeout: 3000 };

let format: Format;
/** The opened file, and then each newer copy that was merged. */
const copies: { source: string; encoding: Encoding; value: Value }[] = [];
/** The text after each edit of a comment or a spelling, and the newest copy that it includes. */
const editions: { source: string; copy: number }[] = [];
// The tree, the diff and the download all ask about the same document.
let last: { key: string; value: Value; text: string; at?: Locator } | undefined;

async function read(file: File, copy: number) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  const source = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  // The decoders get the bytes, so that they can refuse a file in a legacy code page.
  const decoded = decode(bytes, format ?? (isJSON(file.name, source) ? "json" : undefined));
  if (source.includes("\0")) throw new Error("the editor can save only UTF-8, and UTF-16 with a byte-order mark");
  format = decoded.format;
  copies[copy] = { source, encoding, value: decoded.value };
  editions[0] ??= { source, copy };
  last = undefined;
  return { format, value: dehydrate(decoded.value), allowsComments: allowsComments(file.name, source, format) };
}

function written(request: Request) {
  const key = JSON.stringify(request);
  if (last?.key === key) return last;
  const value = applyPatch(copies[request.copy].value, rehydrate<DeepPatch>(request.patch));
  const { source, copy } = editions[request.edition];
  // A merge writes the value itself.
  let text = copy < request.copy ? source : rewrite(source, format, value);
  for (let i = copy; i < request.copy; i++)
    text = mergeTexts(copies[i].source, text, copies[i + 1].source, format, value);
  return (last = { key, value, text });
}

function write(request: Request) {
  const { source, encoding } = copies[request.copy];
  const { value, text } = written(request);
  return {
    blob: toBlob(text, encoding),
    hunks: structuredPatch("", "", source, text, "", "", DIFF_OPTIONS)?.hunks,
    aliasEdits: dehydrate(text === source ? [] : aliasEdits(source, value)),
  };
}

/** The further edits that would make aliases follow their edited anchors, as they do in a text editor. */
function aliasEdits(source: string, value: Value): DeepPatch {
  if (format === "json" || !source.includes("&") || !source.includes("*")) return [];
  return diffDeep(value, decode(rewrite(source, format, value, { followAnchors: true }), format).value);
}

function notes(request: Request, paths: Path[]) {
  const document = written(request);
  const at = (document.at ??= locate(document.text, format));
  return paths.map((path) => notesAt(at, path, valueAt(document.value, path)));
}

/** Makes a new edition. If the annotation is refused, that edition is the same as the request's. */
function annotate(request: Request, annotation: Annotation, edition: number) {
  editions[edition] = editions[request.edition];
  const { value, text } = written(request);
  editions[edition] = { source: rewrite(text, format, value, { annotations: [annotation] }), copy: request.copy };
}

const service = { read, write, notes, annotate };
expose(service);

/** What the page can ask of the worker. */
export type FileService = typeof service;
