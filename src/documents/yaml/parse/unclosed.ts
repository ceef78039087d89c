// Finds the quote or the bracket whose missing partner made the parser fail, perhaps many lines later.

import { CST, Lexer } from "yaml";
import { unclosedBracket } from "../../text/unclosed.js";
import { lengthInText } from "./tokens.js";

const BRACKET_DEPTHS: Record<string, number | undefined> = { "[": 1, "{": 1, "]": -1, "}": -1 };
// The last line of a string that ran on to the quote which opens the next one, as in `key: "` or `- "`.
const ENDS_AT_NEXT_STRING = /^\n(.*[:,[{-])? *["']$/;

/** The offset of a quote or a bracket that is open at `fault`, and is never closed. */
export function unclosedAt(text: string, fault: number): number | undefined {
  // The brackets of the outermost flow collection that is open.
  let brackets: number[] = [];
  let depth = 0;
  let offset = 0;
  let isScalarText = false;
  for (const lexeme of new Lexer().lex(text)) {
    const start = offset;
    offset += lengthInText(lexeme);
    if (!isScalarText) {
      // Inside brackets, the parser may blame the collection for a string further on.
      if (offset >= fault && isUnclosedString(lexeme, text.charAt(offset))) return start;
      const step = BRACKET_DEPTHS[lexeme.charAt(0)];
      if (step) brackets.push(start);
      // The lexer ends all open collections at a line that is not indented enough.
      depth = lexeme === CST.FLOW_END ? 0 : Math.max(0, depth + (step ?? 0));
    }
    isScalarText = lexeme === CST.SCALAR;
    if (depth > 0) continue;
    if (offset > fault || (offset === fault && lexeme === CST.FLOW_END)) break;
    brackets = [];
  }
  return unclosedBracket(text, brackets, fault);
}

/** `next` is the character after the lexeme. */
function isUnclosedString(lexeme: string, next: string): boolean {
  const quote = lexeme.charAt(0);
  if (quote !== '"' && quote !== "'") return false;
  const unescaped = lexeme.slice(1).replace(quote === '"' ? /\\[^]/g : /''/g, "_");
  if (!unescaped.endsWith(quote)) return true;
  return /[^\s,:\]}]/.test(next) && ENDS_AT_NEXT_STRING.test(lexeme.slice(lexeme.lastIndexOf("\n")));
}
