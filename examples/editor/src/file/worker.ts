// Holds one file, and does all the work whose cost grows with the length of its text.
//
// Maps cannot be posted between threads, so values travel through `dehydrate`. The whole document crosses once, and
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
import { type Encoding, encodingOf, toBlob } from "./encoding";
import { decode, type Format, isJSON, rewrite } from "./formats";

const DIFF_OPTIONS = { context: 2, timeout: 3000 };

let opened: { source: string; encoding: Encoding; format: Format; value: Value };

async function read(file: File, knownFormat?: Format) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  const source = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  // The decoders get the bytes, so that they can refuse a file in a legacy code page.
  const { value, format } = decode(bytes, knownFormat ?? (isJSON(file.name, source) ? "json" : undefined));
  if (source.includes("\0")) throw new Error("the editor can save only UTF-8, and UTF-16 with a byte-order mark");
  opened = { source, encoding, format, value };
  return { format, value: dehydrate(value) };
}

function write(edits: Dehydrated) {
  const { source, encoding, format } = opened;
  const patch = rehydrate<DeepPatch>(edits);
  const value = applyPatch(opened.value, patch);
  const text = patch.length ? rewrite(source, format, value) : source;
  return {
    blob: toBlob(text, encoding),
    hunks: structuredPatch("", "", source, text, "", "", DIFF_OPTIONS)?.hunks,
    aliasEdits: dehydrate(patch.length ? aliasEdits(value, text) : []),
  };
}

/** The further edits that would make aliases follow their edited anchors, as they do in a text editor. */
function aliasEdits(value: Value, text: string): DeepPatch {
  const { source, format } = opened;
  if (format === "json" || !source.includes("&") || !source.includes("*")) return [];
  const followed = rewrite(source, format, value, true);
  return followed === text ? [] : diffDeep(value, decode(followed, format).value);
}

const service = { read, write };
expose(service);

/** What the page can ask of the worker. */
export type FileService = typeof service;
