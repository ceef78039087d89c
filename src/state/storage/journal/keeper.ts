// Saves by keeping one writer alive, so that each state adds only its new nodes to the list in storage.
//
// A storage changes one key at a time, so one write decides each save. For a step, that is the head. For a full save it
// is the whole, which is replaced in its key, since there may be no room for two. The head is stale from then until it
// is written too, so the claim goes first, and stops other writers from adding steps to a whole that is gone.

import { OrderedError } from "../../../base/errors.js";
import { Dehydrator, inEitherDirection } from "../dehydrate.js";
import { checkName, type Keys } from "./keys.js";
import {
  claimText,
  type Dialect,
  type Edition,
  type FoundList,
  headText,
  nodesText,
  partText,
  readName,
  wholeText,
} from "./layout.js";
import type { Task } from "./tasks.js";

/** The list in storage, and the writer that knows it. */
interface OpenList {
  readonly writer: Dehydrator;
  readonly edition: Edition;
  readonly mostWeight: number;
  /** The characters that further parts and the head may take. */
  readonly room: number;
  readonly parts: number;
  /** The nodes that are in the head. */
  readonly tail: string;
}

// The steps may take this share of the whole's length. It is under a sixth, so that a new whole fits beside them in a
// storage that has a fifth to spare.
const STEPS_SHARE = 0.15;
// Each save writes the head's nodes again, and each load reads every part. This length keeps both small.
const PART_LENGTH = 2500;
// The versions of a long array or string are short to write and heavy to keep. Beyond doubling the writer's weight, the
// steps may add this much.
const SPARE_WEIGHT = 2 ** 19;

/** Keeps the journal of one name. Its tasks must run one at a time. */
export class Keeper {
  readonly #keys: Keys;
  readonly #dialect: Dialect;
  /** The texts that the head and the claim may have, if nothing else has written. It is unset while saving is refused. */
  #expected: Map<string, (string | null)[]> | undefined;
  /** How many saves have been asked for, and how many had been when a load last found unknown data. */
  #saves = 0;
  #lastDiscovery = 0;
  #generation = 0;
  #list: OpenList | undefined;
  /** The state that storage is known to hold. */
  stored: { readonly state: unknown } | undefined;

  constructor(keys: Keys, dialect: Dialect) {
    this.#keys = keys;
    this.#dialect = dialect;
  }

  /** Gives the stored state, or `undefined`. */
  *load(): Task<unknown> {
    const keys = this.#keys;
    checkName(keys.head);
    const known = this.#expected?.get(keys.head);
    this.#expected = this.#list = this.stored = undefined;
    const found = yield* readName(keys, this.#dialect);
    const text = found?.text ?? null;
    // A full save that is under way changes the state before it changes the head.
    const isChanging = found?.journal && !found.journal.list;
    if (isChanging || !known?.includes(text)) this.#lastDiscovery = this.#saves;
    this.#generation = found?.journal?.generation ?? 0;
    this.#list = found?.journal?.list && reopened(found.journal.list);
    this.stored = found && { state: found.state };
    this.#expected = new Map([[keys.head, [text]]]);
    if (found?.journal) this.#expected.set(keys.claim, [found.journal.claim]);
    return found?.state;
  }

  /** Numbers a save at the moment when the program asks for it, which may be long before it runs. */
  nextSave(): number {
    return ++this.#saves;
  }

  /** Removes every key. The head goes first, so that no load meets a journal with keys missing. */
  *clear(): Task<void> {
    const keys = this.#keys;
    checkName(keys.head);
    this.#list = this.stored = undefined;
    this.#expected?.get(keys.head)!.push(null);
    yield keys.storage.removeItem(keys.head);
    this.#expected = new Map([[keys.head, [null]]]);
    this.#generation = this.#lastDiscovery = 0;
    yield* keys.removeFurtherKeys();
  }

  /** Stores a state, unless storage may hold data that it does not come from. */
  *save(state: unknown, number: number): Task<void> {
    yield* this.#checkOnlyWriter();
    // The save has waited for a load, so its state is from before the program saw what was loaded.
    if (number <= this.#lastDiscovery) throw notLoaded();
    if (this.stored && Object.is(this.stored.state, state)) return;
    if (this.#list && this.#list.writer.weight > this.#list.mostWeight) this.#list = undefined;
    const list = (this.#list && (yield* this.#saveStep(state, this.#list))) ?? (yield* this.#saveWhole(state));
    this.#list = list;
    this.stored = { state };
  }

  /** Adds the state's new nodes to the list, if there is room for them. */
  *#saveStep(state: unknown, list: OpenList): Task<OpenList | undefined> {
    const keys = this.#keys;
    const stored = inEitherDirection((direction) => list.writer.write(state, direction));
    // The writer is ahead of storage now. If this save fails, the next one starts afresh.
    this.#list = this.stored = undefined;

    // A part takes only nodes that the head had, so two writers that meet write the same part.
    const part = list.tail.length >= PART_LENGTH ? partText(list.tail) : "";
    const parts = part ? list.parts + 1 : list.parts;
    const tail = [part ? "" : list.tail, nodesText(stored.nodes)].filter(Boolean).join(",");
    const head = this.#wrapped(headText(list.edition, parts, tail, stored), state);
    const room = list.room - part.length;
    // For a moment, the part's nodes are in the old head too.
    if (Math.max(head.length, part.length) > room) return undefined;

    if (part) yield keys.storage.setItem(keys.part(parts), part);
    yield* this.#put(keys.head, head);
    return { ...list, room, parts, tail };
  }

  *#saveWhole(state: unknown): Task<OpenList> {
    const keys = this.#keys;
    const [writer, stored] = inEitherDirection((direction) => {
      const fresh = new Dehydrator();
      return [fresh, fresh.write(state, direction)] as const;
    });
    const edition = { generation: this.#generation + 1, whole: stored.checksum };
    const whole = wholeText(edition.generation, stored);
    this.stored = undefined;

    // The first whole replaces none, so its claim can wait, and leaves no key behind if there is no room.
    const isFirst = this.#generation === 0;
    if (!isFirst) yield* this.#put(keys.claim, claimText(edition));
    yield keys.storage.setItem(keys.whole, whole);
    this.#generation++;
    yield* keys.removeParts();
    if (isFirst) yield* this.#put(keys.claim, claimText(edition));
    yield* this.#put(keys.head, this.#wrapped(headText(edition, 0, "", stored), state));
    // Of two full saves at once, one may have written the last whole and the other the last head.
    if ((yield* keys.read(keys.whole)) !== whole) throw this.#conflict();
    return { writer, edition, ...limits(whole.length, writer.weight), parts: 0, tail: "" };
  }

  *#checkOnlyWriter(): Task<void> {
    if (!this.#expected) {
      // Asking an asynchronous storage makes the refusal a promise, like every other result.
      yield this.#keys.storage.getItem(this.#keys.claim);
      throw notLoaded();
    }
    for (const [key, texts] of this.#expected) {
      const text = yield* this.#keys.read(key);
      if (!texts.includes(text)) throw this.#conflict();
      this.#expected.set(key, [text]);
    }
  }

  *#put(key: string, text: string): Task<void> {
    const expected = this.#expected!;
    // A write that fails may still have happened.
    expected.get(key)?.push(text);
    yield this.#keys.storage.setItem(key, text);
    expected.set(key, [text]);
  }

  #wrapped(head: string, state: unknown): string {
    return this.#dialect.wrap?.(head, state) ?? head;
  }

  #conflict(): OrderedError {
    // No text is expected from now on, so every save is refused until the next load.
    this.#expected = new Map([[this.#keys.head, []]]);
    this.#list = undefined;
    return new OrderedError("PATCH_CONFLICT", "something else has saved since the last load; load again before saving");
  }
}

function notLoaded(): OrderedError {
  return new OrderedError("PATCH_CONFLICT", "the stored data has not been loaded; load or clear it before saving");
}

function limits(wholeLength: number, wholeWeight: number): Pick<OpenList, "room" | "mostWeight"> {
  return { room: wholeLength * STEPS_SHARE, mostWeight: 2 * wholeWeight + SPARE_WEIGHT };
}

/** A list that was read, with a writer that knows its nodes. */
function reopened({ values, lists, checksum, edition, parts, tail, ...found }: FoundList): OpenList {
  const writer = new Dehydrator(checksum);
  let wholeWeight = 0;
  values.forEach((value, node) => {
    writer.adopt(value, lists[node]);
    if (node === found.wholeNodeCount - 1) wholeWeight = writer.weight;
  });
  const { room, mostWeight } = limits(found.wholeLength, wholeWeight);
  const taken = parts.reduce((sum, part) => sum + part.length, 0);
  return { writer, edition, mostWeight, room: room - taken, parts: parts.length, tail };
}
