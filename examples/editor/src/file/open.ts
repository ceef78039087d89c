import { wrap } from "comlink";
import type { StructuredPatchHunk } from "diff";
import { applyPatch, type DeepPatch, dehydrate, diffDeep, rehydrate, reuse, type Value } from "persistent-ordered-map";
import type { Path } from "../document/paths";
import type { Choices, Outcome } from "./conflicts";
import type { Revision } from "./editions";
import type { Format, Texts } from "./formats";
import type { Notes } from "./notes";
import type { FileService } from "./worker";

/**
 * What the history holds. Comments and spellings are not part of a value, so each step also makes a new edition of
 * the text, which the worker keeps under a number. Edition 0 is the file itself.
 */
export interface Doc {
  readonly root: Value;
  readonly edition: number;
  /** Which of a merge's outcomes it has, so that an undo also takes back the choice of a side. */
  readonly outcome?: number;
}

/** A file with the user's edits written into it. */
export interface Written {
  text: string;
  blob: Blob;
  /** The changed lines, unless there are too many to work out. */
  hunks: StructuredPatchHunk[] | undefined;
  /** What it would take for aliases to follow the anchors that were edited. */
  aliasEdits: DeepPatch;
}

/** A file whose text lives in a worker. */
export interface OpenFile {
  name: string;
  format: Format;
  allowsComments: boolean;
  /** The file as it was opened. */
  source: string;
  doc: Doc;
  /** The text that saving would give. */
  text(doc: Doc): Promise<string>;
  write(doc: Doc): Promise<Written>;
  /** The spelling and comments that saving would give each of these paths. */
  notes(doc: Doc, paths: Path[]): Promise<Notes[]>;
  /** The document after a step. If the text has no place for its annotation, that is left out and `refusal` says why. */
  revise(doc: Doc, root: Value, revision: Revision): { doc: Doc; refusal: Promise<string | undefined> };
  /** The document that is exactly this text. It shares what it can with `like`, so that folds and undo find it. */
  adopt(text: string, like: Doc): Promise<Doc>;
  /** A merge under the user's choices. Without any, the other side wins every conflict. */
  outcome(texts: Texts, choices?: Choices): Promise<Outcome>;
  /** The second text, with the changes from the first to the third laid over it, and where they replaced its own. */
  overlay(texts: Texts): Promise<{ text: string; replaced: string[] }>;
  /** A copy that was made from the text `base`. It shares this one's unchanged parts, so that comparisons skip them. */
  openNewer(file: File, base: string): Promise<OpenFile>;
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

  async function openCopy(file: File, earlier?: Value, merged?: { into: number; base: string }): Promise<OpenFile> {
    const { copy, value, ...facts } = await answer(service.read(file, merged)).catch((error: Error) => {
      if (!merged) close();
      throw new Error(`${file.name}: ${error.message}`);
    });
    const opened = reuse(earlier, rehydrate<Value>(value));
    const request = ({ root, edition }: Doc) => ({ copy, edition, patch: dehydrate(diffDeep(opened, root)) });
    return {
      ...facts,
      name: file.name,
      doc: { root: opened, edition: 0 },
      text: (doc) => answer(service.text(request(doc))),
      async write(doc) {
        const written = await answer(service.write(request(doc)));
        return { ...written, aliasEdits: rehydrate<DeepPatch>(written.aliasEdits) };
      },
      notes: (doc, paths) => answer(service.notes(request(doc), paths)),
      revise(previous, root, revision) {
        const doc = { ...previous, root, edition: ++editions };
        return { doc, refusal: service.step(request(previous), request(doc), revision) };
      },
      async adopt(text, like) {
        const edition = ++editions;
        const patch = rehydrate<DeepPatch>(await answer(service.adopt(copy, edition, text)));
        return { root: reuse(like.root, applyPatch(opened, patch)), edition };
      },
      outcome: (texts, choices) => answer(service.outcome(texts, choices)),
      overlay: (texts) => answer(service.overlay(texts)),
      openNewer: (newer, base) => openCopy(newer, opened, { into: copy, base }),
      close,
    };
  }

  return openCopy(first);
}
