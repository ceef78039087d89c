import fc from "fast-check";
import assert from "node:assert/strict";
import { createJournal, equal, OrderedError, OrderedMap } from "persistent-ordered-map";
import { createHistory, record, redo, undo } from "persistent-ordered-map/history";
import { diskOf } from "../test/state/storage/disk.js";
import { asyncProperty, property } from "./support/check.js";

// The padding decides how many steps fit between two full saves, and the notes how soon they fill a part.
const firstState = (padding) =>
  createHistory(
    {
      cards: OrderedMap.from(Array.from({ length: 40 }, (_, i) => [i, { title: `Card ${i}` }])),
      list: Array.from({ length: 40 }, (_, i) => i),
      text: "0123456789".repeat(30),
      padding: "-".repeat(padding),
    },
    { limit: 4 },
  );

const withPresent = (edit) => (history, n) => record(history, { ...history.present, ...edit(history.present, n) });
const EDITS = {
  set: withPresent(({ cards }, n) => ({ cards: cards.set(n % 50, { title: `edit ${n}`, at: new Date(n) }) })),
  note: withPresent(({ cards }, n) => ({ cards: cards.set(n % 50, { note: `${n} `.repeat(400) }) })),
  move: withPresent(({ cards }, n) => ({ cards: cards.move(cards.keyAt(0), n % cards.size) })),
  delete: withPresent(({ cards }, n) => ({ cards: cards.delete(n % 30) })),
  list: withPresent(({ list }, n) => ({ list: list.toSpliced(n % 40, n % 2, BigInt(n), undefined) })),
  text: withPresent(({ text }, n) => ({ text: `${text.slice(0, n % 300)}😀${text.slice(n % 300)}` })),
  undo: (history) => undo(history),
  redo: (history) => redo(history),
};
const padding = fc.constantFrom(0, 20_000, 60_000);
const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(999));
const storedIn = (texts) => createJournal(diskOf({ texts }), "board").load();

// A call fails before or after it has done its work, and a program that stops makes no further call.
const mishap = fc.record({ at: fc.nat(14), kind: fc.constantFrom("fails", "fails late", "stops") });
const action = fc.record({
  edit,
  first: fc.constantFrom("nothing", "nothing", "nothing", "nothing", "reload", "restart"),
  mishap: fc.option(mishap, { freq: 2 }),
});

asyncProperty(
  "a load gives a whole state, which is no older than the last save that succeeded",
  12,
  fc.boolean(),
  padding,
  fc.array(action, { minLength: 20, maxLength: 40 }),
  async (isAsync, size, actions) => {
    const texts = new Map();
    const broken = new Error("the storage has failed");
    let due, isStopped, journal, state;
    // The last state that was saved for certain, and those of the failed saves since.
    let possible = [undefined];

    function before(method, key, text) {
      if (isStopped) throw broken;
      if (!due || due.at-- > 0) return;
      if (due.kind === "fails late" && method === "setItem") texts.set(key, text);
      if (due.kind === "fails late" && method === "removeItem") texts.delete(key);
      isStopped = due.kind === "stops";
      due = undefined;
      throw broken;
    }

    async function load(isRestart) {
      isStopped = false;
      if (isRestart) journal = createJournal(diskOf({ isAsync, texts, before }), "board");
      state = (await journal.load()) ?? firstState(size);
    }

    await load(true);
    for (const { edit, first, mishap } of actions) {
      if (isStopped || first !== "nothing") await load(isStopped || first === "restart");
      state = EDITS[edit[0]](state, edit[1]);
      due = mishap && { ...mishap };
      try {
        await journal.save(state);
        possible = [state];
      } catch (error) {
        assert(error instanceof OrderedError && error.cause === broken, error);
        possible.push(state);
      }
      due = undefined;
      const found = storedIn(texts);
      const place = possible.findIndex((each) => equal(found, each));
      assert(place >= 0);
      // What a load has given is never taken back.
      possible = possible.slice(place);
    }

    await load(true);
    await journal.clear();
    assert.deepEqual([...texts.keys()], []);
  },
);

// A place is counted from either end of a text, since the fields that are no nodes stand there.
const damage = fc.tuple(
  fc.nat(),
  fc.oneof(fc.integer({ min: -130, max: 130 }), fc.nat()),
  fc.constantFrom(...'0123456789-e."[],:{} x'),
);

property(
  "a changed character in any key is refused or harmless",
  4,
  padding,
  fc.array(edit, { minLength: 5, maxLength: 25 }),
  fc.array(damage, { minLength: 60, maxLength: 60 }),
  (size, edits, damages) => {
    const disk = diskOf();
    const journal = createJournal(disk, "board");
    let state = journal.load() ?? firstState(size);
    for (const [name, n] of edits) journal.save((state = EDITS[name](state, n)));

    for (const [which, place, character] of damages) {
      const [key, text] = [...disk.texts][which % disk.texts.size];
      const at = ((place % text.length) + text.length) % text.length;
      const texts = new Map(disk.texts).set(key, text.slice(0, at) + character + text.slice(at + 1));
      const again = createJournal(diskOf({ texts }), "board");
      let found;
      try {
        found = again.load();
      } catch (error) {
        assert(error instanceof OrderedError, error);
        continue;
      }
      assert(equal(found, state));
      const next = EDITS.set(found, 1);
      again.save(next);
      assert(equal(storedIn(texts), next));
    }
  },
);
