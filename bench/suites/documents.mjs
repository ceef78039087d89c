import { records } from "../data.mjs";
import { atMost, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";
import { takeTurn } from "../turns.mjs";

export const libraries = [OURS, "JSON", "Zod, jitless", "Zod", "Zod, compiled"];

const ROWS = [
  ["decodeJSON", "JSON", "JSON.parse", 3],
  ["encodeJSON", "JSON", "JSON.stringify", 4],
  ["encodeJSON of plain objects", "JSON", "JSON.stringify", 4],
  ["unmarshal", "Zod, jitless", "Zod's parse, jitless", 1],
  ["unmarshal of ordered maps", "Zod, jitless", "Zod's parse, jitless", 1],
  ["unmarshal", "Zod", "Zod's parse"],
  ["unmarshal", "Zod, compiled", "Zod's parse, after z.compile"],
];

async function ourCalls(plain, json) {
  const { decodeJSON, encodeJSON } = await import("persistent-ordered-map/json");
  const { t, unmarshal } = await import("persistent-ordered-map/unmarshal");
  const limits = t.struct({ cpu: t.int, memory: t.string });
  const schema = t.list(
    t.struct({
      id: t.int,
      name: t.string,
      enabled: t.boolean,
      weight: t.number,
      tags: t.strings,
      limits,
      note: t.optional(t.string),
    }),
  );
  const ordered = decodeJSON(json);
  return {
    decodeJSON: () => decodeJSON(json),
    encodeJSON: () => Buffer.byteLength(encodeJSON(ordered)),
    "encodeJSON of plain objects": () => Buffer.byteLength(encodeJSON(plain)),
    unmarshal: () => unmarshal(plain, schema),
    "unmarshal of ordered maps": () => unmarshal(ordered, schema),
  };
}

async function zodCalls(plain, { jitless = false, compiled = false }) {
  // The build that `require` gives takes nearly twice as long.
  const { z } = await import("zod");
  z.config({ jitless });
  const limits = z.object({ cpu: z.int(), memory: z.string() });
  const list = z.array(
    z.object({
      id: z.int(),
      name: z.string(),
      enabled: z.boolean(),
      weight: z.number(),
      tags: z.array(z.string()),
      limits,
      note: z.string().optional(),
    }),
  );
  const schema = compiled ? z.compile(list) : list;
  return { unmarshal: () => schema.parse(plain), "unmarshal of ordered maps": () => schema.parse(plain) };
}

export async function measure(name) {
  const json = JSON.stringify(records(5000));
  const plain = JSON.parse(json);
  // Asking for the length in bytes makes the engine join up a string that was built in pieces.
  const writeJSON = () => Buffer.byteLength(JSON.stringify(plain));
  const calls = await {
    [OURS]: () => ourCalls(plain, json),
    JSON: () => ({
      decodeJSON: () => JSON.parse(json),
      encodeJSON: writeJSON,
      "encodeJSON of plain objects": writeJSON,
    }),
    "Zod, jitless": () => zodCalls(plain, { jitless: true }),
    Zod: () => zodCalls(plain, {}),
    "Zod, compiled": () => zodCalls(plain, { compiled: true }),
  }[name]();
  const labels = [...new Set(ROWS.map(([label]) => label))];
  return Object.fromEntries(labels.map((label) => [label, calls[label] ? timeCall(calls[label]) : takeTurn()]));
}

export function report(results) {
  const rows = ROWS.map(([label, rival, rivalCall]) => {
    const [ours, theirs] = [results[OURS][label], results[rival][label]];
    return [label, duration(ours), rivalCall, duration(theirs), speedUp(theirs / ours)];
  });
  return table(["5,000 records", "Time", "Compared with", "Its time", "Our speed"], rows);
}

export function targets(results) {
  return ROWS.filter(([, , , bound]) => bound).map(([label, rival, rivalCall, bound]) => {
    const share = results[OURS][label] / results[rival][label];
    return [`time of ${label} over ${rivalCall}`, ratio(share), atMost(share, bound)];
  });
}
