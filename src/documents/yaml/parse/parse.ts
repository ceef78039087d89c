// Parses text into the `yaml` package's documents.
//
// That package builds a tree of tokens, and then recurses over it. Either step can exhaust the process, so
// its stages are driven one by one, and the limits are checked between them.

import { Composer, CST, type Document, isScalar, type Node } from "yaml";
import type { OrderedError } from "../../../base/errors.js";
import { codePointName, positionAt } from "../../text/position.js";
import { exceeded, type Limits, LongTextBudget } from "../limits.js";
import { forEachNode } from "./source.js";
import { syntaxError } from "./syntax-error.js";
import { tokensOf } from "./tokens.js";

// Every scalar stays text until `resolvePlain` reads it. The package's own check for repeated keys is quadratic.
const COMPOSER_OPTIONS = { schema: "failsafe", uniqueKeys: false, resolveKnownTags: false, merge: false } as const;

// eslint-disable-next-line no-control-regex -- YAML allows these only as escapes
const CONTROL = /[\x00-\x08\x0b\x0c\x0e-\x1f]/;

/** The documents of a text whose lines end in LF. The first fault throws. */
export function* parseDocuments(text: string, limits: Limits): Generator<Document> {
  const control = text.search(CONTROL);
  if (control >= 0) {
    const problem = `the control character ${codePointName(text.charCodeAt(control))} is not allowed here; remove it, or write it as an escape in double quotes`;
    throw syntaxError(text, control, problem);
  }
  const checkNode = nodeCheck(text, limits);
  let handles = 0;
  for (const document of stoppingComposer(text).compose(checkedTokens(text, tokensOf(text, limits)))) {
    const [error] = document.errors;
    if (error) throw syntaxError(text, error.pos[0], error.message);
    // In YAML 1.1 a `%TAG` holds for later documents too, and the package copies it into each. `!!` is always there.
    handles += Object.keys(document.directives.tags).length - 1;
    if (handles > limits.maxNodes) throw exceeded("maxNodes", limits, positionAt(text, document.range[0]));
    if (checkNode) forEachNode(document.contents, checkNode);
    // The package can invent an empty document after a `...`.
    if (document.directives.docStart || !isEmptyDocument(document)) yield document;
  }
}

/** Whether nothing at all is written in a document: not even `null`, a tag or an anchor. */
function isEmptyDocument({ contents }: Document): boolean {
  return (
    !contents ||
    (isScalar(contents) && contents.type === "PLAIN" && contents.source === "" && !contents.tag && !contents.anchor)
  );
}

/** The checks of single nodes that the package leaves out, if the text can need them. */
function nodeCheck(text: string, limits: Limits): ((node: Node) => void) | undefined {
  if (!text.includes("%TAG") && !text.includes("\n\ufeff")) return undefined;
  const tags = new LongTextBudget("tags", limits);
  return (node) => {
    const offset = node.range?.[0] ?? 0;
    if (node.tag) tags.spend(node.tag, () => positionAt(text, offset));
    // The mark of a file that was appended to another would become an invisible part of its first key.
    if (isScalar(node) && node.type === "PLAIN" && node.source?.[0] === "\ufeff" && text[offset - 1] === "\n") {
      throw syntaxError(text, offset, "Unexpected byte-order mark");
    }
  };
}

/** Adds the checks of tokens that the package leaves out, and stops at a stray one. */
function* checkedTokens(text: string, tokens: Iterable<CST.Token>): Generator<CST.Token> {
  let waiting: CST.Directive | undefined;
  let hasVersion = false;
  const mayHaveExplicitKeys = /\?\s/.test(text);
  for (const token of tokens) {
    if (token.type === "error") {
      throw syntaxError(
        text,
        token.offset,
        token.source ? `${token.message}: ${JSON.stringify(token.source.slice(0, 40))}` : token.message,
      );
    }
    if (token.type === "directive") {
      const isVersion = /^%YAML\s/.test(token.source);
      if (isVersion && hasVersion)
        throw syntaxError(text, token.offset, "a document may have only one %YAML directive");
      hasVersion ||= isVersion;
      waiting = token;
    } else if (token.type === "document") {
      waiting = undefined;
      hasVersion = false;
      if (mayHaveExplicitKeys) CST.visit(token, (item) => checkExplicitValue(text, item));
    }
    yield token;
  }
  if (waiting) throw syntaxError(text, waiting.offset, 'expected "---" and a document after this directive');
}

/** The package drops, with no error, a value that follows a `?` key without a colon. */
function checkExplicitValue(text: string, { start, sep = [], value }: CST.CollectionItem): void {
  const hasExplicitKey = start.some(({ type }) => type === "explicit-key-ind");
  const hasColon = sep.some(({ type }) => type === "map-value-ind");
  if (hasExplicitKey && value && !hasColon)
    throw syntaxError(text, value.offset, 'the value of a "?" key must follow a ":" that stands under the "?"');
}

type ErrorSource = number | readonly number[] | { readonly offset: number };

/** A composer that throws at its first error. Left alone it collects an `Error` for every fault and unknown tag. */
function stoppingComposer(text: string): Composer {
  let first: OrderedError | undefined;
  const onError = (source: ErrorSource, _code: string, message: string, isWarning?: boolean): void => {
    if (isWarning) return;
    const offset = typeof source === "number" ? source : "offset" in source ? source.offset : source[0];
    // The composer catches this, and reports it again, at each level on the way out.
    throw (first ??= syntaxError(text, offset, message));
  };
  return Object.assign(new Composer(COMPOSER_OPTIONS) as object, { onError }) as unknown as Composer;
}
