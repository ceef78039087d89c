import { OrderedError } from "../../errors.js";
import { adviceAt } from "../../text/advice.js";
import { positionAt } from "../../text/position.js";
import { YAML_MISTAKES } from "./advice.js";

// Invisible characters, for which the parser blames something else. Each pattern ends at the character at fault.
const HIDDEN_CAUSES = [
  { pattern: /^ *\t/m, cause: "found a tab as indentation; indent with spaces" },
  { pattern: /(^ *-?|:)\u00a0/m, cause: "found a no-break space (U+00A0); replace it with an ordinary space" },
];

/** The error for a fault that the parser met at an offset. */
export function syntaxError(text: string, offset: number, problem: string): OrderedError {
  // Such a character makes its line look like more of the line before, so the parser may trip a line early.
  const lines = /multi-?line|single line|nested mappings/i.test(problem) ? /.*\n*.*/y : /.*/y;
  const start = offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0;
  lines.lastIndex = start;
  const [suspect] = lines.exec(text) ?? [""];
  for (const { pattern, cause } of HIDDEN_CAUSES) {
    const found = pattern.exec(suspect);
    if (!found) continue;
    const detail = /\btab/i.test(problem) ? "" : ` (${problem})`;
    return new OrderedError("SYNTAX", cause + detail, positionAt(text, start + found.index + found[0].length - 1));
  }
  // The advice is a guess, so the parser's own words stay.
  const advice = adviceAt(text, offset, problem, YAML_MISTAKES);
  return new OrderedError("SYNTAX", advice ? `${advice} (${problem})` : problem, positionAt(text, offset));
}
