// The table beside a draft's copy. Under a key it has the child that stands there, `null` if the recipe has put any
// other value there, and nothing if the recipe has left the key alone.

/** A table of touched keys, whose children are `Child`s. */
export interface Touched<Child> {
  get(key: unknown): Child | null | undefined;
  set(key: unknown, child: Child | null): void;
  forEach(visit: (child: Child | null, key: unknown) => void): void;
}

/** Most drafts have one touched key, and a native map would be the dearest part of them. So the first is kept apart. */
export class TouchedKeys<Child> implements Touched<Child> {
  readonly #firstKey: unknown;
  #firstChild: Child | null;
  #others: Map<unknown, Child | null> | undefined;

  constructor(key: unknown, child: Child | null) {
    this.#firstKey = key;
    this.#firstChild = child;
  }

  get size(): number {
    return 1 + (this.#others?.size ?? 0);
  }

  get(key: unknown): Child | null | undefined {
    return this.#isFirst(key) ? this.#firstChild : this.#others?.get(key);
  }

  set(key: unknown, child: Child | null): void {
    if (this.#isFirst(key)) this.#firstChild = child;
    else (this.#others ??= new Map()).set(key, child);
  }

  forEach(visit: (child: Child | null, key: unknown) => void): void {
    visit(this.#firstChild, this.#firstKey);
    this.#others?.forEach(visit);
  }

  /** As in a map, `NaN` is one key. */
  #isFirst(key: unknown): boolean {
    return key === this.#firstKey || (Number.isNaN(key) && Number.isNaN(this.#firstKey));
  }
}

/** The table of an array in which many touched items shift. It is an array too, so it shifts as quickly as they do. */
export class TouchedItems<Child> implements Touched<Child> {
  readonly #children: (Child | null | undefined)[];

  constructor(length: number) {
    this.#children = new Array<undefined>(length);
  }

  get(index: unknown): Child | null | undefined {
    return this.#children[index as number];
  }

  set(index: unknown, child: Child | null): void {
    this.#children[index as number] = child;
  }

  forEach(visit: (child: Child | null, index: number) => void): void {
    const children = this.#children;
    for (let i = 0; i < children.length; i++) if (children[i] !== undefined) visit(children[i] as Child | null, i);
  }

  /** Follows a `splice` of the items, of which there were `length`. */
  splice(length: number, start: number, count: number, added: number): void {
    this.#children.length = length;
    this.#children.splice(start, count, ...new Array<undefined>(added));
  }
}
