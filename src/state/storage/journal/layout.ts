// A journal is one list of nodes, as `dehydrate` writes it, spread over several keys. docs/storage.md specifies them.
//
//   whole   the nodes of the last full save, which are a state by themselves
//   parts   the nodes that later saves added, a few kilobytes to a key
//   head    under the name itself: the newest nodes, the root, and the checksum of the entire list
//   claim   names the last full save that began
//
// Users keep this data, so a change here needs a new version number.

import { OrderedError } from "../../../base/errors.js";
import { damaged, isJournalHead, readStored, type Rehydrated } from "../rehydrate.js";
import { type Dehydrated, FORMAT, JOURNAL_VERSION, VERSION } from "../stored-format.js";
import { type Keys, textIn } from "./keys.js";
import { type Task, together } from "./tasks.js";

/** Tells one full save from another. */
export interface Edition {
  /** Counts the full saves. */
  readonly generation: number;
  /** The checksum of the whole. */
  readonly whole: number;
}

interface Head extends Dehydrated, Edition {
  readonly parts: number;
}

interface Whole extends Dehydrated {
  readonly generation: number;
}

/** How a store keeps its data under the name itself. */
export interface Dialect {
  /** The state in JSON that is no journal's head. */
  stateIn(data: unknown): unknown;
  /** The text to store for a head, if the store wraps it. */
  wrap?(head: string, state: unknown): string;
  /** The head in JSON that `wrap` may have made. */
  unwrap?(data: unknown): unknown;
}

/** What a name holds. */
export interface Found {
  readonly state: unknown;
  /** The text under the name itself. */
  readonly text: string;
  readonly journal?: { readonly generation: number; readonly claim: string | null; readonly list?: FoundList };
}

/** A list that later saves can add to. It has none while a full save is unfinished. */
export interface FoundList extends Rehydrated {
  readonly edition: Edition;
  readonly wholeLength: number;
  readonly wholeNodeCount: number;
  readonly parts: readonly string[];
  readonly tail: string;
}

// More parts than a state that fits in one string can have.
const PARTS_LIMIT = 2 ** 16;

/** Nodes as JSON, without the brackets of their list, so that further nodes can be appended. */
export const nodesText = (nodes: Dehydrated["nodes"]): string => JSON.stringify(nodes).slice(1, -1);

/** The text of the claim. */
export const claimText = ({ generation, whole }: Edition): string => `[${generation},${whole}]`;

/** The text of the whole. */
export const wholeText = (generation: number, stored: Dehydrated): string => JSON.stringify({ generation, ...stored });

/** The text of a part. */
export const partText = (nodes: string): string => `[${nodes}]`;

/** The text of the head. `tail` is the nodes that are in no other key. */
export function headText({ generation, whole }: Edition, parts: number, tail: string, stored: Dehydrated): string {
  const place = `"generation":${generation},"whole":${whole},"parts":${parts}`;
  const list = `"nodes":[${tail}],"root":${JSON.stringify(stored.root)},"checksum":${stored.checksum}`;
  return `{"format":"${FORMAT}","version":${JOURNAL_VERSION},${place},${list}}`;
}

/** The JSON in a stored text. */
export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new OrderedError("SYNTAX", "the stored data is damaged: it is not JSON", { cause });
  }
}

/** Reads what a name holds, be it a journal or one text. */
export function* readName(keys: Keys, dialect: Dialect): Task<Found | undefined> {
  let text = yield* keys.read(keys.head);
  while (text !== null) {
    const data = parsed(text);
    const head = dialect.unwrap ? dialect.unwrap(data) : data;
    if (!isJournalHead(head)) return { text, state: dialect.stateIn(data) };
    try {
      return yield* readJournal(keys, head as Head, text);
    } catch (error) {
      // It is no damage if another writer has cleared or replaced the journal meanwhile.
      const latest = yield* keys.read(keys.head);
      if (latest === text) throw error;
      text = latest;
    }
  }
  return undefined;
}

function* readJournal(keys: Keys, head: Head, text: string): Task<Found> {
  checkCount(head.generation, "generation", Number.MAX_SAFE_INTEGER);
  checkCount(head.parts, "parts", PARTS_LIMIT);
  const claim = yield* keys.read(keys.claim);
  const answers = Array.from({ length: head.parts }, (_, i) => keys.storage.getItem(keys.part(i + 1)));
  const parts = ((yield together(answers)) as unknown[]).map(textIn);
  // The whole is read last. So if a full save has removed a part, this is the whole that it wrote.
  const textOfWhole = present(yield* keys.read(keys.whole), keys.whole);
  const whole = Object(parsed(textOfWhole)) as Whole;
  checkCount(whole.generation, "generation", Number.MAX_SAFE_INTEGER);
  const generation = Math.max(head.generation, whole.generation);
  const edition = { generation: whole.generation, whole: whole.checksum };

  let read: Rehydrated;
  try {
    const lists = [whole.nodes, ...parts.map((part, i) => parsed(present(part, keys.part(i + 1)))), head.nodes];
    read = readStored({ ...head, version: VERSION, nodes: joined(lists) });
  } catch (error) {
    // A full save has written its whole and not yet its head, or two of them have met.
    const isWholeNewer = whole.generation === generation && claimText(edition) !== claimText(head);
    if (!isWholeNewer) throw error;
    return { text, state: readStored(whole).state, journal: { generation, claim } };
  }

  const isSettled = claim === claimText(head) && claim === claimText(edition);
  if (!isSettled) return { text, state: read.state, journal: { generation, claim } };
  const sizes = { wholeLength: textOfWhole.length, wholeNodeCount: whole.nodes.length };
  const list = { ...read, ...sizes, edition, parts: parts as string[], tail: nodesText(head.nodes) };
  return { text, state: read.state, journal: { generation, claim, list } };
}

function joined(lists: readonly unknown[]): unknown[] {
  const nodes: unknown[] = [];
  for (const list of lists) {
    if (!Array.isArray(list)) throw damaged("a list of nodes", list, ["nodes"]);
    for (const node of list) nodes.push(node);
  }
  return nodes;
}

function present(text: string | null, key: string): string {
  if (text === null) throw new OrderedError("SYNTAX", `the stored data is damaged: ${JSON.stringify(key)} is missing`);
  return text;
}

function checkCount(count: number, field: string, limit: number): void {
  if (!Number.isInteger(count) || count < 0 || count >= limit) throw damaged("a count", count, [field]);
}
