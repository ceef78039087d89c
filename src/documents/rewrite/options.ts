// The options that every encoder has for comments and spellings.

import { mismatch } from "../../base/describe.js";
import { OrderedError, problemOf } from "../../base/errors.js";
import type { Path } from "../../nested/values/paths.js";
import type { TextInput } from "../text/input.js";

/** Comments or a spelling for one value. What is left out stays as it is. */
export interface Annotation {
  /** A path in the new value. */
  readonly path: Path;
  /** The comment at the end of its line, or `null` for none. A line break in it becomes a space. */
  readonly comment?: string | null | undefined;
  /** The comment lines above it, or `null` for none. */
  readonly commentAbove?: string | null | undefined;
  /** How to write it, on one line. It must decode to the value. */
  readonly text?: string | undefined;
}

/** What the rewriter reads of an encoder's options. Each encoder declares and describes them for its users. */
export interface AnnotationOptions {
  readonly annotations?: readonly Annotation[] | undefined;
  readonly otherSources?: readonly TextInput[] | undefined;
}

/** The annotations among an encoder's options. */
export function annotationsIn(options: AnnotationOptions | undefined): readonly Annotation[] {
  const annotations: unknown = options?.annotations ?? [];
  if (!Array.isArray(annotations)) throw mismatch("an array for the option annotations", annotations);
  for (const annotation of annotations as Partial<Annotation>[]) {
    if (!Array.isArray(annotation?.path)) throw mismatch("an annotation with an array as its path", annotation);
    const { path, comment, commentAbove, text, ...rest } = annotation;
    for (const [name, given] of Object.entries({ comment, commentAbove })) {
      if (typeof (given ?? "") !== "string") throw mismatch(`a string or null as the ${name}`, given, { path });
    }
    if (text !== undefined && typeof text !== "string") throw mismatch("a string as the text", text, { path });
    // A misspelt field would otherwise do nothing, silently.
    if (comment === undefined && commentAbove === undefined && text === undefined) {
      const other = Object.entries(rest).find(([, given]) => typeof given === "string")?.[0];
      const problem = `an annotation has a comment, a commentAbove or a text, but no ${other}`;
      if (other) throw new OrderedError("INCOMPATIBLE_TYPES", problem, { path });
    }
  }
  return annotations as Annotation[];
}

/** Reads each of the other sources among an encoder's options. An error says which of them it is about. */
export function readOtherSources<T>({ otherSources }: AnnotationOptions, read: (input: TextInput) => T): T[] {
  if (!Array.isArray(otherSources ?? [])) throw mismatch("an array of texts for the option otherSources", otherSources);
  return Array.from(otherSources ?? [], (input, i) => {
    try {
      return read(input);
    } catch (cause) {
      if (!(cause instanceof OrderedError)) throw cause;
      const { code, path, line, column } = cause;
      throw new OrderedError(code, `in otherSources[${i}], ${problemOf(cause)}`, { path, line, column, cause });
    }
  });
}
