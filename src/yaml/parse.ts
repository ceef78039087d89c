// From text to the `yaml` package's documents.
//
// That package builds a tree of tokens, and then recurses over it. Either step can exhaust the process, so
// its stages are driven from here, and the limits are checked between one token and the next.

import { Composer, CST, type Document, isScalar, Lexer, Parser } from "yaml";
import { OrderedError } from "../errors.js";
import { codePointName, positionAt } from "../text/position.js";
import { exceeded, type Limits } from "./limits.js";

// Every scalar stays text until `resolvePlain` reads it. The package's own check for repeated keys is quadratic.
const COMPOSER_OPTIONS = { schema: "failsafe", uniqueKeys: false, resolveKnownTags: false, merge: false } as const;

// eslint-disable-next-line no-control-regex -- YAML allows these only as escapes
const CONTROL = /[\x00-\x08\x0b\x0c\x0e-\x1f]/;

// Each of these tokens is a node of its own.
const NODE_TOKENS = [
  "scalar",
  "single-quoted-scalar",
  "double-quoted-scalar",
  "alias",
  "flow-map-start",
  "flow-seq-start",
];
// No node has more than one of each of these, and an empty node has no token but them.
const MARK_TOKENS = [
  "seq-item-ind",
  "explicit-key-ind",
  "map-value-ind",
  "comma",
  "anchor",
  "tag",
  "doc-start",
  "doc-end",
];
const TALLIES = new Map<string | null, number>([
  ...NODE_TOKENS.map((type) => [type, 0] as const),
  ...MARK_TOKENS.map((type, i) => [type, i + 1] as const),
]);

// Besides the open collections, the parser's stack holds the document and the current scalar.
const STACK_EXTRA = 2;

/** The documents of a text whose lines end in LF. The first fault throws. */
export function* parseDocuments(text: string, limits: Limits): Generator<Document> {
  const control = text.search(CONTROL);
  if (control >= 0) {
    const problem = `the control character ${codePointName(text.charCodeAt(control))} may stand only as an escape in double quotes`;
    throw syntaxError(text, control, problem);
  }
  for (const document of stoppingComposer(text).compose(checkedDirectives(text, tokensOf(text, limits)))) {
    const [error] = document.errors;
    if (error) throw syntaxError(text, error.pos[0], error.message);
    // The package can invent an empty document after a `...`.
    if (document.directives.docStart || !isEmptyDocument(document)) yield document;
  }
}

/** Whether nothing at all is written in a document: not even `null`, a tag or an anchor. */
export function isEmptyDocument({ contents }: Document): boolean {
  return (
    !contents ||
    (isScalar(contents) && contents.type === "PLAIN" && contents.source === "" && !contents.tag && !contents.anchor)
  );
}

function* tokensOf(text: string, limits: Limits): Generator<CST.Token> {
  const parser = new Parser();
  // Each tally is at most the number of nodes. The exact count waits until there are nodes to count.
  const tallies = new Array<number>(MARK_TOKENS.length + 1).fill(0);
  // A tally cannot pass the length of the text, so most files need none.
  const isTallied = text.length >= limits.maxNodes;
  let isScalarText = false;
  for (const lexeme of new Lexer().lex(text)) {
    const { offset } = parser;
    const tally = isTallied && !isScalarText ? TALLIES.get(CST.tokenType(lexeme)) : undefined;
    isScalarText = lexeme === CST.SCALAR;
    if (tally !== undefined && ++tallies[tally] > limits.maxNodes)
      throw exceeded("maxNodes", limits, positionAt(text, offset));
    for (const token of parser.next(lexeme)) yield token;
    if (parser.stack.length > limits.maxDepth + STACK_EXTRA)
      throw exceeded("maxDepth", limits, positionAt(text, offset));
  }
  yield* parser.end();
}

/** Adds the checks of directives that the package leaves out, and stops at a stray token. */
function* checkedDirectives(text: string, tokens: Iterable<CST.Token>): Generator<CST.Token> {
  let waiting: CST.Directive | undefined;
  let hasVersion = false;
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
    }
    yield token;
  }
  if (waiting) throw syntaxError(text, waiting.offset, 'expected "---" and a document after this directive');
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

function syntaxError(text: string, offset: number, problem: string): OrderedError {
  // A tab makes its line look like more of the line before, so the parser may trip a line early and blame something else.
  const lineStart = offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0;
  const tabbed = /multi-?line|single line|nested mappings/i.test(problem) ? /(?:.*\n+)?? *\t/y : / *\t/y;
  tabbed.lastIndex = lineStart;
  if (!tabbed.test(text)) return new OrderedError("SYNTAX", problem, positionAt(text, offset));
  const cause = /\btab/i.test(problem) ? "" : ` (${problem})`;
  return new OrderedError(
    "SYNTAX",
    `found a tab as indentation, where YAML wants spaces${cause}`,
    positionAt(text, tabbed.lastIndex - 1),
  );
}
