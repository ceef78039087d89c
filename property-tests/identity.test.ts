// Both directions of the rule: without evidence nothing is followed, and with `identify` everything is.

import fc from "fast-check";
import assert from "node:assert/strict";
import { merge3, OrderedMap } from "persistent-ordered-map";
import { createHistory, receive, record, redo, undo } from "persistent-ordered-map/history";
import { property } from "./support/check.js";
import { canonical, copied, entriesOf, frozen } from "./support/nested.js";

const GROUPS = ["a", "b", "c"];
const stillEdits = fc.array(
  fc.record({
    op: fc.constantFrom("add", "add", "delete", "delete", "edit"),
    group: fc.constantFrom(...GROUPS),
    at: fc.nat(5),
    field: fc.nat(5),
    values: fc.array(fc.constantFrom(0, 1, true, "", "x", "x y"), { minLength: 5, maxLength: 5 }),
  }),
  { minLength: 1, maxLength: 6 },
);

/** Groups of flat records after some edits. Each key is new, and a serial number keeps any two records unequal. */
function editedGroups(groups, edits, author, width) {
  return edits.reduce((state, { op, group, at, field, values }, i) => {
    const token = `${author}${i}`;
    const keys = Object.keys(state[group]);
    const { [keys[at % keys.length]]: old, ...others } = state[group];
    const fields = values.slice(0, width).map((value, column) => [`f${column}`, value]);
    let records = others;
    if (op === "add" || !old) records = { ...state[group], [token]: { serial: token, ...Object.fromEntries(fields) } };
    else if (op === "edit") records = { ...state[group], [keys[at % keys.length]]: { ...old, [`f${field}`]: token } };
    return { ...state, [group]: records };
  }, groups);
}

/** A merge key by key, which throws at a conflict. */
function naiveMerge(base, mine, theirs) {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  assert([base, mine, theirs].every(entriesOf), "a conflict is not reported");
  const keys = Object.keys({ ...mine, ...theirs });
  const members = keys.map((key) => [key, naiveMerge(base[key], mine[key], theirs[key])]);
  return Object.fromEntries(members.filter(([, value]) => value !== undefined));
}

property(
  "where nothing moves, a merge and an undo go key by key, or report a conflict",
  400,
  fc.nat(5),
  fc.constantFrom((data) => data, copied),
  stillEdits,
  stillEdits,
  stillEdits,
  (width, copy, start, myEdits, theirEdits) => {
    const base = editedGroups({ a: {}, b: {}, c: {} }, start, "base", width);
    const [mine, theirs] = [editedGroups(base, myEdits, "mine", width), editedGroups(base, theirEdits, "their", width)];
    const { value, conflicts } = merge3(base, copy(mine), copy(theirs));
    if (conflicts.every(({ isGuess, mine, theirs }) => isGuess && !mine && !theirs))
      assert.deepEqual(canonical(value), canonical(naiveMerge(base, mine, theirs)));

    const reported = [];
    const history = receive(record(createHistory(theirs), base), copy(mine));
    const { present } = undo(history, 1, { onConflict: (conflict) => reported.push(conflict) });
    if (reported.length === 0) assert.deepEqual(canonical(present), canonical(naiveMerge(base, mine, theirs)));
  },
);

// A tree is a map from each node's id to { parent, slot, text }. Its nodes hold next to nothing, and most are alike.
const SLOTS = ["p", "q", "r", "s"];
const fieldsOf = (text, children) => ({ ...(text && { text }), ...(entriesOf(children).length > 0 && { children }) });
const withId = ({ id, text }, children) => ({ uid: id, ...fieldsOf(text, children) });
const byUid = (value) => value.uid;
const byKey = (_, path) => (path.length % 2 === 1 ? path.at(-1) : undefined);
const withoutId = ({ text }, children) => fieldsOf(text, children);

const FORMS = {
  arrays: { identify: byUid, node: withId, list: (entries) => entries.map(([, value]) => value) },
  "maps whose keys are the ids": { identify: byKey, node: withoutId, list: OrderedMap.from, keyOf: "id" },
  "objects whose keys are the ids": { identify: byKey, node: withoutId, list: Object.fromEntries, keyOf: "id" },
  "maps whose keys pass from node to node": { identify: byUid, node: withId, list: OrderedMap.from, keyOf: "slot" },
  "objects whose keys pass from node to node": {
    identify: byUid,
    node: withId,
    list: Object.fromEntries,
    keyOf: "slot",
  },
};

function written(form, tree, parent = "root") {
  const nodes = [...tree.values()].filter((node) => node.parent === parent);
  return form.list(nodes.map((node) => [node[form.keyOf], form.node(node, written(form, tree, node.id))]));
}

function nodesIn(form, list, parent = "root") {
  return entriesOf(list).flatMap(([key, { uid: id = key, text, children = [] }]) => [
    { id, parent, text, slot: form.keyOf === "slot" ? key : undefined },
    ...nodesIn(form, children, id),
  ]);
}

function read(form, data) {
  const nodes = nodesIn(form, data);
  const tree = OrderedMap.from(nodes.map((node) => [node.id, node]));
  assert.equal(tree.size, nodes.length, "a node occurs twice");
  return tree;
}

const OPS = ["drag", "drag", "drag", "add", "add", "delete", "text"];
const editsOf = (ops, maxLength) =>
  fc.array(fc.record({ op: fc.constantFrom(...ops), node: fc.nat(9), target: fc.nat(9), at: fc.nat(9) }), {
    minLength: 1,
    maxLength,
    size: "max",
  });

/** The tree after some edits. Two authors can add the same node, as a client and its server do. */
function editedTree(form, start, edits, author) {
  return edits.reduce((tree, { op, node, target, at }, i) => {
    const isNew = op === "add" || tree.size === 0;
    const isShared = author !== "base" && node < 3 && !tree.has(`both${node}`) && !start.has(`both${node}`);
    const id = isNew ? (isShared ? `both${node}` : `${author}${i}`) : tree.keyAt(node % tree.size);
    if (!isNew && op === "text") return tree.update(id, (old) => ({ ...old, text: `${author}${i} for ${id}` }));
    const isIn = (inner, outer) => inner === outer || (tree.has(inner) && isIn(tree.get(inner).parent, outer));
    if (!isNew && op === "delete") return tree.filter((_, other) => !isIn(other, id));

    const parents = ["root", ...tree.keys()].filter((other) => !isIn(other, id));
    const parent = parents.at(-1 - (target % parents.length));
    const slot = form.keyOf === "slot" ? SLOTS[at % SLOTS.length] : undefined;
    const holder = [...tree.values()].find((other) => slot && other.parent === parent && other.slot === slot);
    // The node that had the slot changes places with a dragged one, or else gets a slot of its own.
    const old = tree.get(id);
    const canSwap = holder && old && !isIn(old.parent, holder.id);
    const place = canSwap ? { parent: old.parent, slot: old.slot } : { slot: `${author}${i}` };
    const rest = (holder ? tree.set(holder.id, { ...holder, ...place }) : tree).delete(id);
    return rest.insertAt(at % (rest.size + 1), id, { id, parent, slot, text: old?.text });
  }, start);
}

/** Checks a result against the three trees. A node may be lost only with a value that a conflict has shown. */
function checkNodes(form, [base, mine, theirs, result], conflicts, rewritten = new Set()) {
  const shown = new Set();
  const show = (value, path) => {
    const members = entriesOf(value);
    shown.add(members ? form.identify(value, path) : value);
    for (const [key, member] of members ?? []) show(member, [...path, key]);
  };
  for (const conflict of conflicts.filter(({ kind }) => kind !== "move")) {
    for (const side of ["base", "mine", "theirs"]) show(conflict[side], conflict.path);
  }

  const isRewritten = (id, tree) => rewritten.has(id) || (tree.has(id) && isRewritten(tree.get(id).parent, tree));
  for (const [id, { text }] of [...mine, ...theirs]) {
    if (isRewritten(id, mine) || isRewritten(id, theirs)) continue;
    const isDeleted = base.has(id) && !(mine.has(id) && theirs.has(id));
    assert(result.has(id) || isDeleted || shown.has(id), `${id} is lost`);
    if (text && text !== base.get(id)?.text)
      assert(result.get(id)?.text === text || shown.has(text), `${text} is lost`);
  }
  for (const [id, node] of result) {
    assert(!node.text || node.text.endsWith(` for ${id}`), `${id} has the text of another`);
    const [was, ...now] = [base, mine, theirs].map((tree) => tree.get(id)?.parent);
    assert([was, ...now].includes(node.parent), `the parent of ${id} comes from nowhere`);
    if (conflicts.length > 0) continue;
    assert(!was || !now.includes(undefined), `${id} is back`);
    for (const parent of now) assert([was, undefined, node.parent].includes(parent), `a move of ${id} is dropped`);
  }
}

const marked = (value) => (value.uid ? { ...value, isMarked: true } : value);
const ANSWERS = [
  () => undefined,
  () => "mine",
  () => "theirs",
  (conflict) => ("mine" in conflict ? "theirs" : "mine"),
  ({ kind, mine, theirs }) => (kind === "move" ? undefined : { value: copied(theirs ?? mine) }),
  ({ kind, mine, theirs }) => (kind === "move" ? undefined : { value: marked(copied(theirs ?? mine)) }),
];
const forms = fc.constantFrom(...Object.keys(FORMS));
const starts = editsOf(["add"], 10);

property(
  "with identify, a merge neither loses, doubles nor misdirects a node, whatever resolve answers",
  500,
  forms,
  starts,
  editsOf(OPS, 5),
  editsOf(OPS, 5),
  fc.array(fc.nat(ANSWERS.length - 1), { minLength: 1, maxLength: 4 }),
  (name, start, myEdits, theirEdits, answers) => {
    const form = FORMS[name];
    const base = editedTree(form, OrderedMap.empty(), start, "base");
    const trees = [base, editedTree(form, base, myEdits, "mine"), editedTree(form, base, theirEdits, "theirs")];
    let count = 0;
    // The nodes for which `resolve` gave a value of its own, which takes the place of both sides' edits.
    const rewritten = new Set();
    const resolve = (conflict) => {
      const answer = ANSWERS[answers[count++ % answers.length]](conflict);
      if (answer?.value?.isMarked) rewritten.add(answer.value.uid);
      return answer;
    };
    const versions = trees.map((tree) => frozen(written(form, tree)));
    const { value, conflicts } = merge3(...versions, { identify: form.identify, resolve });
    checkNodes(form, [...trees, read(form, value)], conflicts, rewritten);
  },
);

property(
  "small nodes that are only dragged and edited are merged exactly, if resolve accepts each guess",
  200,
  fc.constantFrom(OrderedMap.from, Object.fromEntries),
  starts,
  editsOf(["drag"], 4),
  editsOf(["text"], 4),
  (list, start, drags, edits) => {
    const form = { node: ({ text = "" }, children) => ({ text, children }), list, keyOf: "id" };
    const base = editedTree(form, OrderedMap.empty(), start, "base");
    const [mine, theirs] = [editedTree(form, base, drags, "mine"), editedTree(form, base, edits, "theirs")];
    const resolve = ({ isGuess }) => (isGuess ? "same" : undefined);
    const { value, conflicts } = merge3(...[base, mine, theirs].map((tree) => written(form, tree)), { resolve });
    const expected = mine.mapValues((node, id) => ({ ...node, text: theirs.get(id).text }));
    assert.deepEqual(canonical(value), canonical(written(form, expected)));
    assert(conflicts.every(({ isGuess }) => isGuess));
  },
);

property(
  "with identify, undo and redo neither lose, double nor misdirect a node",
  150,
  forms,
  starts,
  fc.array(fc.tuple(fc.constantFrom(record, record, receive, receive, undo, redo), editsOf(OPS, 2)), {
    size: "max",
    maxLength: 8,
  }),
  (name, start, turns) => {
    const form = FORMS[name];
    let history = createHistory(written(form, editedTree(form, OrderedMap.empty(), start, "base")));
    const steps = new Map([undo, redo].map((action) => [action, []]));
    [...turns, [undo], [undo], [redo], [redo]].forEach(([action, edits], turn) => {
      const present = read(form, history.present);
      if (action === record || action === receive) {
        const next = editedTree(form, present, edits, `turn${turn}-`);
        if (action === record) steps.set(redo, []).get(undo).push({ near: next, far: present });
        history = action(history, written(form, next));
      } else if (steps.get(action).length > 0) {
        const conflicts = [];
        history = action(history, 1, { identify: form.identify, onConflict: (conflict) => conflicts.push(conflict) });
        const [{ near, far }, result] = [steps.get(action).pop(), read(form, history.present)];
        checkNodes(form, [near, present, far, result], conflicts);
        steps.get(action === undo ? redo : undo).push({ near: result, far: present });
      }
    });
  },
);
