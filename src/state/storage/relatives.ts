// Chooses what a container is stored against. The rule: its relatives are the earlier containers that held one of its
// parts, and the newer a part is, the closer the relatives that it names.
//
// A part is a member of the container, or a piece of memory that versions of a map share. An old part says little,
// because every similar container has it. A part that appeared late belongs to one line of versions, so its last holder
// is that line's previous step. Nothing depends on where a container stands in the state, or on which version is older.

/** Who has held a part. Holders are numbered in the order in which they were stored. */
interface Holders {
  readonly first: number;
  last: number;
  /** 0 for a member, and more for a larger piece. A smaller part that is still there lies nearer to the edit. */
  readonly level: number;
}

// Each relative costs a comparison, and lines of versions beyond these few are rarely any closer.
const LINES_TRIED = 4;
// Of this many members in a row, one is remembered. Any member can be recognised, but remembering one costs more.
const MEMBER_SPACING = 4;
// A pair of ids makes one safe integer, as a native map has fewer entries than this.
const ID_LIMIT = 2 ** 26;
// Engines look very long strings up slowly. A member is only a clue, so this many characters at each end stand for it.
const END_LENGTH = 100;

/** The containers stored so far, by their parts. */
export class Relatives<Holder> {
  readonly #holders: Holder[] = [];
  readonly #parts = new Map<unknown, Holders>();
  readonly #ids = new Map<unknown, number>();

  /** Starts on a new container. Show the search its parts, ask for its relatives, and finish once it is stored. */
  search(): Search<Holder> {
    return new Search(this.#holders, this.#parts, this.#ids);
  }
}

/** The search for one container's relatives. The container becomes a relative of others only when it is finished. */
export class Search<Holder> {
  /** How many members the search has been shown. */
  memberCount = 0;
  readonly #holders: Holder[];
  readonly #parts: Map<unknown, Holders>;
  readonly #ids: Map<unknown, number>;
  readonly #known: Holders[] = [];
  readonly #fresh: [name: unknown, level: number][] = [];
  #unmarkedMembers = MEMBER_SPACING;

  constructor(holders: Holder[], parts: Map<unknown, Holders>, ids: Map<unknown, number>) {
    this.#holders = holders;
    this.#parts = parts;
    this.#ids = ids;
  }

  /** Notes a piece of shared memory, and says whether it is new. Only a new piece needs to be opened. */
  piece(piece: object, level: number): boolean {
    const part = this.#parts.get(piece);
    if (part) this.#known.push(part);
    else this.#fresh.push([piece, level]);
    return !part;
  }

  /** Notes a member. */
  member(key: unknown, value: unknown): void {
    this.memberCount++;
    const keyId = this.#ids.get(abridged(key));
    const valueId = keyId === undefined ? undefined : this.#ids.get(abridged(value));
    const part = valueId === undefined ? undefined : this.#parts.get(keyId! * ID_LIMIT + valueId);
    if (part) this.#known.push(part);
    else if (++this.#unmarkedMembers < MEMBER_SPACING) return;
    else this.remember(key, value);
    this.#unmarkedMembers = 0;
  }

  /** Makes sure that a member is remembered. Use it for those that set the container apart from its relative. */
  remember(key: unknown, value: unknown): void {
    const name = this.#idOf(abridged(key)) * ID_LIMIT + this.#idOf(abridged(value));
    if (!this.#parts.has(name)) this.#fresh.push([name, 0]);
  }

  /** A few relatives, the likeliest first. */
  relatives(): Holder[] {
    if (this.#known.length === 0) return [];
    const newestByHolder = new Map<number, Holders>();
    let latest = 0;
    for (const part of this.#known) {
      const rival = newestByHolder.get(part.last);
      if (!rival || newestFirst(part, rival) < 0) newestByHolder.set(part.last, part);
      latest = Math.max(latest, part.last);
    }
    const lines = [...newestByHolder.values()].sort(newestFirst).slice(0, LINES_TRIED);
    // Where versions branch, the last holder may be a cousin. The one that brought the newest part is an ancestor.
    const numbers = new Set([...lines.map((part) => part.last), latest, lines[0].first]);
    return Array.from(numbers, (number) => this.#holders[number]);
  }

  /** Makes the container the last holder of its parts. */
  finish(holder: Holder): void {
    const number = this.#holders.push(holder) - 1;
    for (const part of this.#known) part.last = number;
    for (const [name, level] of this.#fresh) this.#parts.set(name, { first: number, last: number, level });
  }

  #idOf(value: unknown): number {
    if (!this.#ids.has(value)) this.#ids.set(value, this.#ids.size);
    return this.#ids.get(value)!;
  }
}

function abridged(value: unknown): unknown {
  const isLong = typeof value === "string" && value.length > 2 * END_LENGTH;
  return isLong ? value.slice(0, END_LENGTH) + value.slice(-END_LENGTH) : value;
}

function newestFirst(a: Holders, b: Holders): number {
  return b.first - a.first || a.level - b.level || b.last - a.last;
}
