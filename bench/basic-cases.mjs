// The basic operations on a map of one size and one kind of key.

import { KEY_KINDS, keysOf, shuffled } from "./data.mjs";
import { now, timeEach, warm } from "./measure.mjs";
import { takeTurn } from "./turns.mjs";

/** Lets the engine meet each kind of key, in a small map and a larger one, before anything counts, as in an application. */
export function warmUp(library) {
  for (const size of [1000, 50])
    for (const kind of KEY_KINDS) Object.values(basicCases(library, kind, size, warm)).forEach((run) => run());
}

/** For each operation, a function that gives its nanoseconds. Those of iteration and `from` are for one entry. */
export function basicCases(library, kind, size, time = timeEach) {
  const all = keysOf(kind, size * 2);
  const pairs = all.slice(0, size).map((key, i) => [key, i]);
  const present = shuffled(all.slice(0, size));
  const absent = shuffled(all.slice(size));
  const base = library.from(pairs);

  // Each edit is made on the result of the one before, and after `length` of them the chain starts again from the
  // base, so that the size stays near the one asked for.
  function chain(keys, length, edit) {
    let position = 0;
    let map = base;
    return (count) => {
      for (let i = 0; i < count; i++, position++) {
        if (position % length === 0) map = base;
        map = edit(map, keys[position % size], position);
      }
      return map;
    };
  }

  function timeEdits(keys, length, edit) {
    if (!library.isMutable) return time(chain(keys, length, edit));
    takeTurn();
    let spent = 0;
    let done = 0;
    for (; spent < 20; done += size) {
      const map = library.from(pairs);
      const start = now();
      for (let i = 0; i < size; i++) edit(map, keys[i], i);
      spent += now() - start;
    }
    return (spent * 1e6) / done;
  }

  const perEntry = (pass) =>
    time((count) => {
      let result;
      for (let i = 0; i < count; i++) result = pass();
      return result;
    }) / size;

  let next = 0;
  return {
    get: () =>
      time((count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          sum ^= library.get(base, present[next]);
          if (++next === size) next = 0;
        }
        return sum;
      }),
    "set, existing key": () => timeEdits(present, size, (map, key, i) => library.set(map, key, -1 - i)),
    "set, new key": () => timeEdits(absent, size / 10, (map, key, i) => library.set(map, key, i)),
    delete: () => timeEdits(present, size / 10, (map, key) => library.delete(map, key)),
    "delete until empty": () => {
      if (library.isMutable || library.copiesWhole) return takeTurn();
      return perEntry(() => present.reduce((map, key) => library.delete(map, key), base));
    },
    replace: () => {
      if (library.isMutable || !library.replace) return takeTurn();
      return timeEdits(present, size / 10, (map, key, i) => library.replace(map, key, absent[i % size], i));
    },
    forEach: () =>
      perEntry(() => {
        let sum = 0;
        base.forEach((value) => void (sum ^= value));
        return sum;
      }),
    "for…of": () =>
      perEntry(() => {
        let sum = 0;
        for (const entry of base) sum ^= entry[1];
        return sum;
      }),
    from: () => perEntry(() => library.from(pairs)),
  };
}
