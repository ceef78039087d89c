import { wrap } from "comlink";
import type { StructuredPatchHunk } from "diff";
import { type DeepPatch, dehydrate, diffDeep, rehydrate, reuse, type Value } from "persistent-ordered-map";
import type { Annotation } from "persistent-ordered-map/yaml";
import type { Path } from "../document/paths";
import type { Format } from "./formats";
import type { Notes } from "./notes";
import type { FileService } from "./worker";

/**
 * What the history holds. Comments and spellings are not part of a value, so each edit of one makes a new edition of
 * the text, which the worker keeps under a number. Edition 0 is the file itself.
 */
export interface Doc {
  readonly root: Value;
  readonly edition: number;
}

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
  allowsComments: boolean;
  /** The file as it was opened. */
  doc: Doc;
  write(doc: Doc): Promise<Written>;
  /** The spelling and comments that saving would give each of these paths. */
  notes(doc: Doc, paths: Path[]): Promise<Notes[]>;
  /** An edition with one more annotation. `done` fails if the text has no place for it, and it is then left out. */
  annotate(doc: Doc, annotation: Annotation): { edition: number; done: Promise<void> };
  /** A newer copy in the same format. It shares this one's unchanged parts, so that comparisons skip them. */
  openNewer(file: File): Promise<OpenFile>;
  close(): void;
}

/** Reads a file in a worker of its own. If the file does not parse, the error gives its name and the line. */
export async function openFile(first: File): Promise<OpenFile> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const service = wrap<FileService>(worker);
  const stopped = Promise.withResolvers<never>();
  const answer = <T>(call: Promise<T>) => Promise.race([call, stopped.promise]);
  let editions = 0;
  function close() {
    worker.terminate();
    stopped.reject(new Error("the worker that holds the file has stopped"));
  }
  worker.onerror = close;

  async function openCopy(file: File, copy: number, earlier?: Value): Promise<OpenFile> {
    const { format, allowsComments, value } = await answer(service.read(file, copy)).catch((error: Error) => {
      if (copy === 0) close();
      throw new Error(`${file.name}: ${error.message}`);
    });
    const base = reuse(earlier, rehydrate<Value>(value));
    const request = ({ root, edition }: Doc) => ({ copy, edition, patch: dehydrate(diffDeep(base, root)) });
    return {
      format,
      allowsComments,
      doc: { root: base, edition: 0 },
      async write(doc) {
        const written = await answer(service.write(request(doc)));
        return { ...written, aliasEdits: rehydrate<DeepPatch>(written.aliasEdits) };
      },
      notes: (doc, paths) => answer(service.notes(request(doc), paths)),
      annotate(doc, annotation) {
        const edition = ++editions;
        return { edition, done: answer(service.annotate(request(doc), annotation, edition)) };
      },
      openNewer: (newer) => openCopy(newer, copy + 1, base),
      close,
    };
  }

  return openCopy(first, 0);
}
