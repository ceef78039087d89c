import { wrap } from "comlink";
import type { StructuredPatchHunk } from "diff";
import { type DeepPatch, dehydrate, diffDeep, rehydrate, reuse, type Value } from "persistent-ordered-map";
import type { Format } from "./formats";
import type { FileService } from "./worker";

/** A file with the user's edits written into it. */
export interface Written {
  blob: Blob;
  /** The changed lines, unless there are too many to work out. */
  hunks: StructuredPatchHunk[] | undefined;
  /** What it would take for aliases to follow the anchors that were edited. */
  aliasEdits: DeepPatch;
}

/** A file whose text lives in a worker. */
export interface OpenFile {
  format: Format;
  /** The value of the file as it was opened. */
  value: Value;
  write(value: Value): Promise<Written>;
  close(): void;
}

/**
 * Reads a file in a worker of its own. If the file does not parse, the error gives its name and the line. A newer copy
 * of an `earlier` file is read in the same format, and shares its unchanged parts, so that comparisons skip them.
 */
export async function openFile(file: File, earlier?: OpenFile): Promise<OpenFile> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const service = wrap<FileService>(worker);
  const stopped = Promise.withResolvers<never>();
  function close() {
    worker.terminate();
    stopped.reject(new Error("the worker that holds the file has stopped"));
  }
  worker.onerror = close;

  const opened = await Promise.race([service.read(file, earlier?.format), stopped.promise]).catch((error: Error) => {
    close();
    throw new Error(`${file.name}: ${error.message}`);
  });
  const base = reuse(earlier?.value, rehydrate<Value>(opened.value));

  async function write(value: Value): Promise<Written> {
    const written = await Promise.race([service.write(dehydrate(diffDeep(base, value))), stopped.promise]);
    return { ...written, aliasEdits: rehydrate<DeepPatch>(written.aliasEdits) };
  }

  // Saving usually asks for the very value that the diff panel has just asked for.
  let last: { value: Value; written: Promise<Written> } | undefined;
  return {
    format: opened.format,
    value: base,
    write: (value) => (last && Object.is(last.value, value) ? last : (last = { value, written: write(value) })).written,
    close,
  };
}
