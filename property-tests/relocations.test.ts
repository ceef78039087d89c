import fc from "fast-check";
import assert from "node:assert/strict";
import { equal, merge3, Tagged } from "persistent-ordered-map";
import { createHistory, receive, record, redo, undo } from "persistent-ordered-map/history";
import { property } from "./support/check.js";
import { entriesOf, frozen, leavesOf } from "./support/nested.js";
import { byId, codecOf, editedTree, FORMS, nodesOf, treeEdits, trees } from "./support/trees.js";

const forms = fc.constantFrom(...Object.keys(FORMS));
const FIELDS = ["text", "note"];

const memberOf = (value, key) => new Map(entriesOf(value instanceof Tagged ? value.value : value)).get(key);
const valueAt = (root, path) => path.reduce(memberOf, root);

const ANSWERS = {
  default: () => undefined,
  mine: () => "mine",
  theirs: () => "theirs",
  delete: (conflict) => ("mine" in conflict ? "theirs" : "mine"),
  value: ({ kind, mine, theirs }) => (kind === "move" ? undefined : { value: theirs ?? mine }),
};
const answerLists = fc.array(fc.constantFrom(...Object.keys(ANSWERS)), { minLength: 1, maxLength: 4 });

/** Checks what holds for any answers, given the three trees and the result. */
function checkNothingSilent([base, mine, theirs, result], conflicts) {
  const [old, my, their, got] = [base, mine, theirs, result].map(byId);
  assert.equal(nodesOf(result).length, got.size, "a node occurs twice");
  const reported = new Set(conflicts.flatMap(({ mine, theirs }) => leavesOf([mine, theirs])));

  for (const [id, node] of [...my, ...their]) {
    const isDeleted = old.has(id) && !(my.has(id) && their.has(id));
    assert(got.has(id) || isDeleted || reported.has(id), `${id} is lost`);
    for (const field of FIELDS.filter((name) => node[name] !== old.get(id)?.[name])) {
      const isReported = reported.has(node[field]) || (!got.has(id) && reported.has(id));
      assert(got.get(id)?.[field] === node[field] || isReported, `the ${field} of ${id} is lost`);
    }
  }
  for (const [id, node] of got) {
    const versions = [old, my, their].map((nodes) => nodes.get(id));
    for (const field of [...FIELDS, "key", "parent"]) {
      const [was, ...now] = versions.map((version) => version?.[field]);
      assert([was, ...now].includes(node[field]), `the ${field} of ${id} comes from nowhere`);
      if (conflicts.length > 0) continue;
      assert(!was || !now.includes(undefined), `${id} is back`);
      for (const value of now)
        assert([was, undefined, node[field]].includes(value), `the ${field} of ${id} is dropped`);
    }
  }
}

property(
  "whatever resolve answers, no node occurs twice, and none is lost without a conflict",
  1000,
  forms,
  fc.boolean(),
  trees,
  treeEdits(),
  treeEdits(),
  answerLists,
  (name, isRefetched, base, myEdits, theirEdits, answers) => {
    const form = FORMS[name];
    const { write, read } = codecOf(form, isRefetched);
    const models = [base, editedTree(base, myEdits, "mine", form), editedTree(base, theirEdits, "theirs", form)];
    const versions = models.map((model) => frozen(write(model)));
    const asked = [];
    const resolve = (conflict) => ANSWERS[answers[asked.push(conflict) % answers.length]](conflict);
    const { value, conflicts } = merge3(...versions, { idOf: form.idOf, resolve });

    checkNothingSilent([...models, read(value)], conflicts);
    assert.deepEqual(asked, conflicts);
    for (const conflict of conflicts) {
      if (conflict.kind !== "move" && "base" in conflict)
        assert.equal(valueAt(versions[0], conflict.path), conflict.base);
      if (conflict.minePath) assert.notEqual(valueAt(versions[1], conflict.minePath), undefined);
      if (conflict.theirsPath) assert.notEqual(valueAt(versions[2], conflict.theirsPath), undefined);
    }
  },
);

property("the three merge laws hold for trees", 300, forms, trees, treeEdits(), (name, base, edits) => {
  const form = FORMS[name];
  const { write } = codecOf(form, true);
  const changed = editedTree(base, edits, "one", form);
  for (const sides of [
    [changed, base],
    [base, changed],
    [changed, changed],
  ]) {
    const { value, conflicts } = merge3(write(base), ...sides.map(write), { idOf: form.idOf });
    assert(equal(value, write(changed)) && conflicts.length === 0);
  }
});

property(
  "edits of text follow any drags, with no conflict",
  500,
  forms,
  trees,
  treeEdits(),
  treeEdits(),
  (name, base, drags, edits) => {
    const form = FORMS[name];
    const { write } = codecOf(form, false);
    const moves = drags.map((edit) => (["drag", "wrap", "add"].includes(edit.op) ? edit : { ...edit, op: "drag" }));
    const dragged = editedTree(base, moves, "mine", form);
    const typed = editedTree(
      base,
      edits.map((edit) => ({ ...edit, op: "text" })),
      "theirs",
      form,
    );
    const withTexts = (nodes) =>
      nodes.map((node) => ({
        ...node,
        text: (byId(typed).get(node.id) ?? node).text,
        children: withTexts(node.children),
      }));
    const { value, conflicts } = merge3(write(base), write(dragged), write(typed), { idOf: form.idOf });
    assert(equal(value, write(withTexts(dragged))) && conflicts.length === 0);
  },
);

const turns = fc.array(
  fc.tuple(fc.constantFrom("record", "record", "receive", "receive", "undo", "undo", "redo"), treeEdits(2)),
  {
    maxLength: 10,
    size: "max",
  },
);

property(
  "undo and redo double no node, and lose none without a conflict",
  500,
  forms,
  fc.boolean(),
  trees,
  turns,
  (name, isRefetched, start, list) => {
    const form = FORMS[name];
    const { write, read } = codecOf(form, isRefetched);
    let history = createHistory(write(start));
    const steps = { undo: [], redo: [] };
    [...list, ["undo"], ["undo"], ["redo"], ["redo"]].forEach(([action, edits], turn) => {
      const present = read(history.present);
      if (action === "record" || action === "receive") {
        const ownKeys = edits.map((edit) => ({ ...edit, sharedKey: undefined }));
        const next = editedTree(present, ownKeys, `turn${turn}-`, form);
        const value = write(next);
        if (action === "record" && value !== history.present) {
          Object.assign(steps, { undo: [...steps.undo, { near: next, far: present }], redo: [] });
        }
        history = (action === "record" ? record : receive)(history, value);
      } else if (steps[action].length > 0) {
        const conflicts = [];
        history = (action === "undo" ? undo : redo)(history, 1, {
          idOf: form.idOf,
          onConflict: (c) => conflicts.push(c),
        });
        const [{ near, far }, result] = [steps[action].pop(), read(history.present)];
        checkNothingSilent([near, present, far, result], conflicts);
        steps[action === "undo" ? "redo" : "undo"].push({ near: result, far: present });
      }
    });
  },
);
