import fc from "fast-check";
import assert from "node:assert/strict";
import { diffDeep, merge3, OrderedMap } from "persistent-ordered-map";
import { property } from "./support/check.js";
import { canonical, copied, edited, editLists, frozen, leavesOf, nestedData } from "./support/nested.js";

const { container, value } = nestedData();
const sharing = fc.constantFrom((data) => data, copied);
const resolvers = fc.constantFrom(
  undefined,
  () => "mine",
  () => "theirs",
  ({ isGuess }) => (isGuess ? "same" : undefined),
);

property(
  "the three merge laws hold",
  1000,
  container,
  fc.oneof(
    editLists(value),
    container.map((other) => ({ other })),
  ),
  sharing,
  sharing,
  (base, edits, copyA, copyB) => {
    const x = frozen(edits.other ?? edited(frozen(base), edits));
    for (const [mine, theirs] of [
      [x, base],
      [base, x],
      [x, x],
    ]) {
      const merged = merge3(base, copyA(mine), copyB(theirs));
      assert.deepEqual([canonical(merged.value), merged.conflicts], [canonical(x), []]);
    }
  },
);

/** The data with a new token, such as "mine3", in place of each leaf. Then each leaf says where it came from. */
function tokenizer(prefix) {
  let count = 0;
  return (data) => copied(data, () => `${prefix}${count++}`);
}

function sideOf(base, edits, prefix) {
  const tokenized = tokenizer(prefix);
  return frozen(
    edited(
      base,
      edits.map((edit) => ({ ...edit, value: tokenized(edit.value) })),
    ),
  );
}

property(
  "every edit of either side is in the result or in a conflict",
  3000,
  container,
  editLists(value),
  editLists(value),
  sharing,
  resolvers,
  (shape, myEdits, theirEdits, copy, resolve) => {
    const base = frozen(tokenizer("base")(shape));
    const sides = { mine: sideOf(base, myEdits, "mine"), theirs: sideOf(base, theirEdits, "theirs") };
    const merged = merge3(base, copy(sides.mine), copy(sides.theirs), { resolve });
    const [old, mine, theirs, result] = [base, sides.mine, sides.theirs, merged.value].map(leavesOf);
    const reported = (field) =>
      merged.conflicts.flatMap((conflict) => (conflict.kind === "move" ? [] : leavesOf(conflict[field])));

    // An item with no id that changed beyond recognition counts as new, so the other side's delete does not reach it.
    const renewed = Object.values(sides)
      .flatMap((side) => diffDeep(base, copy(side)))
      .flatMap((change) => (change.op === "insert" && change.in === "array" ? leavesOf(change.value) : []));

    for (const [name, side] of Object.entries({ mine, theirs })) {
      for (const leaf of side)
        if (!old.includes(leaf)) assert(result.includes(leaf) || reported(name).includes(leaf), `${leaf} is lost`);
      for (const leaf of old)
        if (!side.includes(leaf))
          assert(!result.includes(leaf) || [...reported("base"), ...renewed].includes(leaf), `${leaf} is back`);
    }
    for (const leaf of old)
      if (mine.includes(leaf) && theirs.includes(leaf))
        assert(result.includes(leaf) || reported("base").includes(leaf), `${leaf} is gone`);
    for (const leaf of result) assert(mine.includes(leaf) || theirs.includes(leaf));
  },
);

// One list of rows, held in a map, or in an array whose items have ids.
const forms = fc.constantFrom(
  { of: (map) => map, rows: (map) => [...map] },
  {
    of: (map) => [...map].map(([id, text]) => ({ id, text })),
    rows: (items) => items.map(({ id, text }) => [id, text]),
    idOf: (item) => item.id,
  },
);
const lists = fc.nat(9).map((length) => OrderedMap.from(Array.from({ length }, (_, i) => [`k${i}`, "old"])));
const rowEdits = (options) => editLists(fc.constantFrom("x", "y"), { keys: ["n1", "n2", "n3"], ...options });

function mergedRows({ of, rows, idOf }, base, mine, theirs, resolve) {
  const { value, conflicts } = merge3(of(base), of(mine), of(theirs), { idOf, resolve });
  return { rows: rows(value), keys: rows(value).map(([key]) => key), conflicts };
}

property("rows merge key by key", 1500, forms, lists, rowEdits(), rowEdits(), (form, base, myEdits, theirEdits) => {
  const [mine, theirs] = [edited(base, myEdits), edited(base, theirEdits)];
  const expected = [];
  const kinds = [];
  for (const key of new Set([...mine.keys(), ...theirs.keys()])) {
    const [old, my, their] = [base, mine, theirs].map((map) => map.get(key));
    const isConflict = my !== old && their !== old && my !== their;
    if (isConflict) kinds.push(my && their ? "value" : "delete");
    const text = isConflict ? (my ?? their) : my === old ? their : my;
    if (text) expected.push([key, text]);
  }
  const { rows, conflicts } = mergedRows(form, base, mine, theirs);
  assert.deepEqual(rows.sort(), expected.sort());
  assert.deepEqual(
    conflicts
      .map(({ kind }) => kind)
      .filter((kind) => kind !== "move")
      .sort(),
    kinds.sort(),
  );
});

property(
  "the order of the only side that moves rows stands",
  1500,
  forms,
  lists,
  rowEdits(),
  rowEdits({ ops: ["set", "insert", "delete"], keys: ["t1", "t2"] }),
  fc.boolean(),
  (form, base, moves, others, isMine) => {
    const [mover, other] = [edited(base, moves), edited(base, others)];
    const { keys, conflicts } = mergedRows(form, base, ...(isMine ? [mover, other] : [other, mover]));
    assert.deepEqual(
      keys.filter((key) => mover.has(key)),
      [...mover.keys()].filter((key) => keys.includes(key)),
    );
    assert(conflicts.every(({ kind }) => kind !== "move"));
  },
);

property(
  "an inserted row follows the nearest earlier row that is left or replaced, and mine come first",
  1500,
  forms,
  lists,
  rowEdits({ ops: ["insert", "delete"], keys: ["m1", "m2", "m3"] }),
  rowEdits({ ops: ["insert", "delete"], keys: ["t1", "t2", "t3"] }),
  (form, base, myEdits, theirEdits) => {
    const sides = [edited(base, myEdits), edited(base, theirEdits)];
    const isLeft = (key) => sides.every((side) => side.has(key));
    // For each new key, the old key that it follows. In a map, the only new key of a gap replaces the only deleted one.
    const inserts = sides.flatMap((side) => {
      const gapOf = (map, key) =>
        [...map.keys()].slice(0, map.indexOf(key)).findLast((k) => base.has(k) && side.has(k));
      const onlyIn = (map, other, gap) => [...map.keys()].filter((key) => !other.has(key) && gapOf(map, key) === gap);
      return [...side.keys()]
        .filter((key) => !base.has(key))
        .map((key) => {
          const gap = gapOf(side, key);
          const [added, deleted] = [onlyIn(side, base, gap), onlyIn(base, side, gap)];
          return { key, gap, replaces: !form.idOf && added.length === 1 && deleted.length === 1 ? deleted[0] : null };
        });
    });
    const anchors = [...base.keys()].filter((key) => isLeft(key) || inserts.some(({ replaces }) => replaces === key));
    const anchorOf = (gap) => anchors.findLast((key) => base.indexOf(key) <= base.indexOf(gap));
    const expected = [undefined, ...anchors].flatMap((anchor) => [
      ...(isLeft(anchor) ? [anchor] : inserts.filter(({ replaces }) => replaces === anchor).map(({ key }) => key)),
      ...inserts.filter(({ gap, replaces }) => !replaces && anchorOf(gap) === anchor).map(({ key }) => key),
    ]);
    assert.deepEqual(mergedRows(form, base, ...sides).keys, expected);
  },
);

property(
  "with no conflict, a row that one side moved does not fall back to its old neighbours",
  1500,
  forms,
  lists,
  rowEdits({ ops: ["move"], maxLength: 1 }),
  rowEdits({ ops: ["move"], maxLength: 1 }),
  (form, base, myEdits, theirEdits) => {
    const [mine, theirs] = [edited(base, myEdits), edited(base, theirEdits)];
    const { keys, conflicts } = mergedRows(form, base, mine, theirs);
    if (conflicts.length > 0 || base.size === 0) return;
    const isUnmoved = (order) => order.join() === [...base.keys()].join();
    assert.equal(isUnmoved(keys), isUnmoved([...mine.keys()]) && isUnmoved([...theirs.keys()]));
  },
);
