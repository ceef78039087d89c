// How a source usually writes things. New text follows these habits when it has no closer model.

import { commonest, type Lines } from "../../rewrite/lines.js";
import { forEachMemberUnder, type Part } from "../../rewrite/outline.js";
import { spelledLike } from "../write/spelling.js";
import type { YAMLPart } from "./outline.js";

/** The commonest choices in a source. */
export interface Habits {
  /** How much further than its key a mapping is indented. */
  readonly mappingStep: number;
  /** How much further than its key a sequence's dashes are indented. */
  readonly sequenceStep: number;
  /** How much further than its dash an item starts. */
  readonly itemStep: number;
  readonly prefersSingleQuotes: boolean;
  readonly nullText: string;
  /** `true`, `True` or `TRUE`. */
  readonly trueText: string;
  /** An example, if most lists of scalars are written in brackets on one line. */
  readonly flowList: Part | undefined;
}

/** How much further than its key or dash a block collection is indented. */
export function stepOf(lines: Lines, { start, owner, layout }: Part): number | undefined {
  if (layout !== "block" || owner?.parent.layout !== "block") return undefined;
  return lines.columnOf(start) - lines.columnOf(owner.start);
}

/** Surveys a source. `indent` serves where it has no example. */
export function habitsOf(lines: Lines, root: Part, indent: number): Habits {
  const steps = { mapping: [] as number[], sequence: [] as number[], item: [] as number[] };
  const nulls: string[] = [];
  const trues: string[] = [];
  let singleQuoteLead = 0;
  let flowListLead = 0;
  let flowList: Part | undefined;
  forEachMemberUnder(root, ({ parent, part, start }) => {
    const { style, properties, head } = part as YAMLPart;
    if (style === "QUOTE_SINGLE") singleQuoteLead++;
    if (style === "QUOTE_DOUBLE") singleQuoteLead--;
    if (typeof part.value === "boolean" && style === "PLAIN")
      trues.push(spelledLike(lines.text.slice(part.start, part.end), true));
    if (parent.layout !== "block") return;
    if (part.value === null && style === "PLAIN") nulls.push(lines.text.slice(part.start, part.end));
    const isList = part.kind === "sequence" && part.members.length > 0 && properties.length === 0;
    if (isList && part.members.every((item) => !item.part.layout)) {
      flowListLead += part.layout === "row" ? 1 : -1;
      if (part.layout === "row") flowList ??= part;
    }
    if (parent.kind === "mapping") {
      if (part.layout === "block") steps[part.kind as "mapping" | "sequence"].push(stepOf(lines, part)!);
    } else if (properties.length === 0 && part.start > head && !lines.opensLine(part.start)) {
      steps.item.push(part.start - start);
    }
  });
  const sequenceStep = commonest(steps.sequence);
  const mappingStep = commonest(steps.mapping) ?? (sequenceStep || indent);
  return {
    mappingStep,
    sequenceStep: sequenceStep ?? mappingStep,
    itemStep: commonest(steps.item) ?? "- ".length,
    prefersSingleQuotes: singleQuoteLead > 0,
    nullText: commonest(nulls) ?? "null",
    trueText: commonest(trues) ?? "true",
    flowList: flowListLead > 0 ? flowList : undefined,
  };
}
