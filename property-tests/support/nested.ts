import fc from "fast-check";
import { isOrderedMap, OrderedMap, Tagged } from "persistent-ordered-map";

const KEYS = ["a", "b", "c", "id", "name", "0", "a/b~", "", "__proto__", "constructor"];

const jsonLeaves = fc.constantFrom(null, true, false, 0, 1, 2, "", "x", "x y", "y z");
const otherLeaves = fc.oneof(
  fc.constantFrom(undefined, NaN, 7n),
  fc.nat(1).map((time) => new Date(time)),
  fc.nat(1).map((value) => new Map([["k", value]])),
);

/** Nested data with few different leaves, so that parts repeat. With `isJSON`, only what JSON can hold. */
export function nestedData({ isJSON = false, keys = KEYS } = {}) {
  const textKey = fc.constantFrom(...keys);
  const key = isJSON ? textKey : fc.oneof({ weight: 5, arbitrary: textKey }, fc.constantFrom(1, true, null));
  const leaf = isJSON ? jsonLeaves : fc.oneof({ weight: 4, arbitrary: jsonLeaves }, otherLeaves);
  return fc.letrec((tie) => ({
    container: fc.oneof(
      fc.array(tie("value"), { maxLength: 6 }),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 6 }).map(OrderedMap.from),
      fc.array(fc.tuple(textKey, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
    ),
    value: fc.oneof(
      { maxDepth: 3 },
      { weight: 4, arbitrary: leaf },
      { weight: 5, arbitrary: tie("container") },
      ...(isJSON ? [] : [fc.tuple(fc.constantFrom("!a", "!b"), tie("container")).map((args) => new Tagged(...args))]),
    ),
  }));
}

const isRecord = (value) => typeof value === "object" && value && Object.getPrototypeOf(value) === Object.prototype;

/** The `[key, member]` pairs of a container, or nothing for a leaf. */
export function entriesOf(value) {
  if (isOrderedMap(value) || Array.isArray(value)) return [...value.entries()];
  return isRecord(value) ? Object.entries(value) : undefined;
}

/** Nested data made anew, sharing no container, with each leaf transformed. */
export function copied(value, leafOf = (leaf) => leaf) {
  if (value instanceof Tagged) return new Tagged(value.tag, copied(value.value, leafOf));
  const entries = entriesOf(value)?.map(([key, member]) => [key, copied(member, leafOf)]);
  if (!entries) return leafOf(value);
  if (isOrderedMap(value)) return OrderedMap.from(entries);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Every leaf, in order. */
export function leavesOf(value) {
  if (value instanceof Tagged) return leavesOf(value.value);
  return entriesOf(value)?.flatMap(([, member]) => leavesOf(member)) ?? [value];
}

/** Nested data as nested arrays, to compare it without the package's own `equal`. A plain object has no order. */
export function canonical(value) {
  if (value instanceof Tagged) return ["tagged", value.tag, canonical(value.value)];
  const entries = entriesOf(value)?.map(([key, member]) => [key, canonical(member)]);
  if (!entries) return value;
  if (isRecord(value)) return ["object", entries.sort(([a], [b]) => (a < b ? -1 : 1))];
  return [isOrderedMap(value) ? "map" : "array", entries];
}

/** Lists of edits, each at any depth. `values` makes what they write. */
export function editLists(values, { keys = KEYS, ops = ["set", "insert", "delete", "move"], maxLength = 4 } = {}) {
  const place = fc.nat(11);
  const edit = fc.record({
    op: fc.constantFrom(...ops),
    route: fc.array(place, { maxLength: 3 }),
    at: place,
    to: place,
    key: fc.constantFrom(...keys),
    value: values,
  });
  return fc.array(edit, { maxLength });
}

/** The data after such a list. Each edit goes down its route as far as there are containers. */
export const edited = (root, edits) => edits.reduce(withEdit, root);

function withEdit(container, edit) {
  if (container instanceof Tagged) return new Tagged(container.tag, withEdit(container.value, edit));
  const entries = entriesOf(container);
  const [step, ...route] = edit.route;
  const inner = entries[step % entries.length]?.[1];
  if (inner instanceof Tagged || entriesOf(inner)) {
    return withEdit(container, { op: "set", route: [], at: step, value: withEdit(inner, { ...edit, route }) });
  }

  const { key, value } = edit;
  const op = entries.length === 0 ? "insert" : edit.op;
  const [at, to] = [edit.at % entries.length, edit.to % (entries.length + (op === "insert" ? 1 : 0))];
  if (op === "insert" && entries.some(([other]) => other === key)) return container;
  if (isOrderedMap(container)) {
    if (op === "insert") return container.insertAt(to, key, value);
    return container[op](entries[at][0], op === "move" ? to : value);
  }
  if (op === "set") entries[at][1] = value;
  else if (op === "delete") entries.splice(at, 1);
  else entries.splice(to, 0, op === "move" ? entries.splice(at, 1)[0] : [key, value]);
  return Array.isArray(container) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Freezes nested data, so that a write to it throws. */
export function frozen(value) {
  if (value instanceof Tagged) frozen(value.value);
  entriesOf(value)?.forEach(([, member]) => frozen(member));
  return Object.freeze(value);
}
