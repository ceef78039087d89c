// Seeded inputs, the same for every library.

/** A function that gives pseudo-random integers under a limit. */
export function randomIntegers(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export function shuffled(items) {
  const random = randomIntegers(7);
  const result = items.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

export const KEY_KINDS = ["short string", "UUID", "integer"];

/** Distinct keys. They pass through JSON, which makes strings flat, as those that arrive in an application are. */
export function keysOf(kind, count) {
  const random = randomIntegers(1);
  const make = {
    "short string": (i) => `key${i}`,
    UUID: () => "xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx".replace(/x/g, () => random(16).toString(16)),
    integer: (i) => i,
  }[kind];
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, i) => make(i))));
}

/** Small nested records. */
export function records(count) {
  const random = randomIntegers(3);
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: `service-${id}`,
    enabled: random(2) === 0,
    weight: random(10000) / 100,
    tags: ["web", "eu-west", "canary"].slice(random(3)),
    limits: { cpu: 1 + random(8), memory: `${256 * (1 + random(8))}Mi` },
    ...(random(4) === 0 && { note: `owned by team ${random(40)}, "do not" restart` }),
  }));
}

/** A store's state, with records by name at `app.services`. `mapOf` makes a map from pairs. */
export function stateOf(count, mapOf) {
  const services = mapOf(JSON.parse(JSON.stringify(records(count))).map((record) => [record.name, record]));
  return { app: { services, filter: "all" }, user: { name: "Ada" } };
}

/** Plain data with a map in the place of each object. */
function withMaps(value, mapOf) {
  if (Array.isArray(value)) return value.map((item) => withMaps(item, mapOf));
  if (typeof value !== "object") return value;
  return mapOf(Object.entries(value).map(([key, member]) => [key, withMaps(member, mapOf)]));
}

/** For each way to hold nested records, a function that makes such a state. */
export const STATE_SHAPES = {
  "plain records in a map": stateOf,
  "maps at every level": (count, mapOf) => withMaps(stateOf(count, Object.fromEntries), mapOf),
};
