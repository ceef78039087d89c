// An engine stores a slice of a string as a view into it, so one id taken from a document would keep all of the
// document's text alive. The decoders therefore hand out copies.

/** V8 copies a slice that is shorter than this. */
export const SHORTEST_VIEW = 13;

/** An equal string that keeps no other string alive. */
export function detached(text: string): string {
  // `+` would only link the two parts, but `join` copies them.
  return text.length < SHORTEST_VIEW ? text : [text[0], text.slice(1)].join("");
}
