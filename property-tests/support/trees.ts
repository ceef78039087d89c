// Trees of nodes with ids. A test edits a plain model, and the library sees only one of its forms.

import fc from "fast-check";
import { isOrderedMap, OrderedMap, Tagged } from "persistent-ordered-map";
import { entriesOf } from "./nested.js";

const fieldsOf = ({ id, text, note }, children) => ({
  id,
  name: `name-${id}`,
  made: `day-${id}`,
  text,
  note,
  children,
});
const withoutEmpty = ({ children, ...rest }) => (entriesOf(children).length > 0 ? { ...rest, children } : rest);
const keyed = (nodes, write) => nodes.map((node) => [node.key, write(node)]);
const inArrays = { list: (nodes, write) => nodes.map(write), node: (fields) => fields };

/** The ways in which a tree can be held. */
export const FORMS = {
  "arrays with idOf": { ...inArrays, idOf: (node) => node.id },
  arrays: inArrays,
  "arrays that a leaf lacks": { ...inArrays, node: withoutEmpty },
  "arrays that are null in a leaf": { ...inArrays, node: (fields) => ({ children: null, ...withoutEmpty(fields) }) },
  "arrays of tagged maps": { ...inArrays, node: (fields) => new Tagged("!node", OrderedMap.fromObject(fields)) },
  maps: { list: (nodes, write) => OrderedMap.from(keyed(nodes, write)), node: (fields) => fields, hasKeys: true },
  records: { list: (nodes, write) => Object.fromEntries(keyed(nodes, write)), node: (fields) => fields, hasKeys: true },
};

/** Writes and reads a form. An untouched node stays one object, unless the data is fetched anew each time. */
export function codecOf(form, isRefetched) {
  const written = new WeakMap();
  const writeNode = (node) => {
    if (isRefetched || !written.has(node)) written.set(node, form.node(fieldsOf(node, write(node.children))));
    return written.get(node);
  };
  const write = (nodes) => form.list(nodes, writeNode);
  const read = (list) =>
    entriesOf(list).map(([key, value]) => {
      const { id, text, note, children } = recordOf(value);
      const node = { id, key: form.hasKeys ? key : id, text, note, children: read(children ?? []) };
      written.set(node, value);
      return node;
    });
  return { write, read };
}

function recordOf(value) {
  const content = value instanceof Tagged ? value.value : value;
  return isOrderedMap(content) ? content.toObject() : content;
}

/** Every node, with the id of its parent. */
export const nodesOf = (nodes, parent = "root") =>
  nodes.flatMap((node) => [{ ...node, parent }, ...nodesOf(node.children, node.id)]);

export const byId = (nodes) => new Map(nodesOf(nodes).map((node) => [node.id, node]));

const newNode = (id, key = id, children = []) => ({ id, key, text: `text-${id}`, note: "", children });

/** Trees of up to 12 nodes, most of them deep. */
export const trees = fc
  .array(fc.nat(3), { minLength: 2, maxLength: 12, size: "max" })
  .map((steps) =>
    steps.reduce(
      (tree, step, i) => inserted(tree, i - 1 - step < 0 ? "root" : `n${i - 1 - step}`, i, newNode(`n${i}`)),
      [],
    ),
  );

const OPS = ["drag", "drag", "drag", "wrap", "unwrap", "add", "delete", "text", "note", "rename"];

/** Lists of edits to a tree. */
export const treeEdits = (maxLength = 5) =>
  fc.array(
    fc.record({
      op: fc.constantFrom(...OPS),
      node: fc.nat(20),
      target: fc.nat(20),
      index: fc.nat(3),
      sharedKey: fc.constantFrom(undefined, undefined, "x", "y"),
    }),
    { minLength: 1, maxLength, size: "max" },
  );

/** The tree after such a list. What the edits write starts with `author`. Two authors may choose one `sharedKey`. */
export function editedTree(start, edits, author, { hasKeys }) {
  const usedKeys = new Set(nodesOf(start).map(({ key }) => key));
  return edits.reduce((tree, { op, node: at, target, index, sharedKey }, i) => {
    const token = `${author}${i}`;
    const key = hasKeys && sharedKey && !usedKeys.has(sharedKey) ? sharedKey : token;
    usedKeys.add(key);
    const parentIn = (nodes) =>
      ["root", ...nodesOf(nodes).map(({ id }) => id)].at(target % (nodesOf(nodes).length + 1));
    if (op === "add" || tree.length === 0) return inserted(tree, parentIn(tree), index, newNode(token, key));

    const { id } = nodesOf(tree).at(at % nodesOf(tree).length);
    let node;
    const rest = replaced(tree, id, (found) => ((node = found), []));
    if (op === "delete") return rest;
    if (op === "drag") return inserted(rest, parentIn(rest), index, node);
    if (op === "wrap") return replaced(tree, id, () => [newNode(token, key, [node])]);
    if (op === "unwrap") return replaced(tree, id, () => node.children);
    if (op === "rename") return hasKeys ? replaced(tree, id, () => [{ ...node, key }]) : tree;
    return replaced(tree, id, () => [{ ...node, [op]: token }]);
  }, start);
}

function replaced(nodes, id, replace) {
  if (!nodesOf(nodes).some((node) => node.id === id)) return nodes;
  return nodes.flatMap((node) => {
    if (node.id === id) return replace(node);
    const children = replaced(node.children, id, replace);
    return [children === node.children ? node : { ...node, children }];
  });
}

function inserted(tree, parent, index, node) {
  const into = (nodes) => [...nodes.slice(0, index), node, ...nodes.slice(index)];
  return parent === "root" ? into(tree) : replaced(tree, parent, (old) => [{ ...old, children: into(old.children) }]);
}
