import fc from "fast-check";
import { isOrderedMap, OrderedMap } from "persistent-ordered-map";
import { unmarshalYAML } from "persistent-ordered-map/yaml";
import { stringify } from "yaml";
import { tryToRead, withDocuments } from "./schemas.js";
import { spelled } from "./values.js";

const style = fc.record({ flow: fc.boolean(), anchors: fc.boolean(), words: fc.boolean() });

/** A document as text. With `words`, it has spellings that only a schema sees. */
function textOf(document, { flow, anchors, words }) {
  const seen = new Map();
  function native(node) {
    if (typeof node !== "object" || node === null) return node;
    const copy = isOrderedMap(node) ? node.mapValues(native).toMap() : node.map(native);
    const id = JSON.stringify(spelled(node));
    if (!anchors || !seen.has(id)) seen.set(id, copy);
    return seen.get(id);
  }
  const text = `# top\n\n${stringify(native(document), { collectionStyle: flow ? "flow" : "any" })}`;
  return words ? text.replaceAll("true", "yes").replaceAll("false", "Off").replaceAll('"1.10"', "1.10") : text;
}

/** Mostly the first document, with parts of the second. */
function crossed(a, b, choices) {
  const choice = choices.next().value;
  if (choice === 0 && b !== undefined) return b;
  if (Array.isArray(a) && Array.isArray(b)) {
    const items = a.map((item, i) => crossed(item, b[i], choices));
    return [items, [...items].reverse(), items.slice(1), [...b.slice(0, 1), ...items]][choice];
  }
  if (!isOrderedMap(a) || !isOrderedMap(b)) return a;
  const entries = [...a].map(([key, member]) => [key, crossed(member, b.get(key), choices)]);
  return OrderedMap.from([entries, entries, entries.slice(1), [...b, ...entries]][choice]);
}

/** A schema, a source that it accepts, and another value of its type. */
export const typedEdits = (cases) =>
  fc
    .tuple(withDocuments(cases, 2), style, fc.infiniteStream(fc.noBias(fc.nat(3))))
    .map(([[schema, first, second], style, choices]) => {
      const source = textOf(first, style);
      const edited = textOf(crossed(first, second, choices), style);
      const read = [source, edited].flatMap((text) => tryToRead(() => unmarshalYAML(text, schema)));
      return { schema, source, read };
    })
    .filter(({ read }) => read.length === 2)
    .map(({ schema, source, read: [old, value] }) => ({ schema, source, old, value }));
