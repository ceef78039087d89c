// Finds examples for new text in the source. A catalogue of a whole large source would cost far more than one edit
// should. So style comes from a range around the edit, and only the original of a copy is looked for everywhere.

import { untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Member, Part, Span } from "../outline.js";
import { ownEntry } from "../paths.js";
import { membersOf, sizeOf, type ValueMapping } from "../values.js";
import { CANDIDATES_TRIED, Catalogue } from "./catalogue.js";

/** The way from the root to a collection in the source's value. */
interface Route {
  readonly from: Route | undefined;
  readonly step: string | number;
}

// An index of every collection costs about as much as this many searches, and a small edit needs fewer.
const SEARCHES_WITHOUT_INDEX = 6;

/** The examples in one source. */
export class Examples {
  readonly #text: string;
  readonly #root: Part;
  readonly #comparer: Comparer;
  readonly #range: number;
  readonly #catalogues = new Map<number, Catalogue>();
  #routesByHash: Map<number, Route[]> | undefined;
  #lines: Set<string> | undefined;
  #anchors: Set<string> | undefined;
  #searches = 0;

  /** A catalogue covers `range` characters, and half as many on either side. */
  constructor(text: string, root: Part, comparer: Comparer, range: number) {
    // What a merge brought may have to be written out, however far away its anchor is.
    this.#range = root.hasLinks ? root.end + 1 : range;
    this.#text = text;
    this.#root = root;
    this.#comparer = comparer;
  }

  /** The members around an offset. */
  around(offset: number): Catalogue {
    const index = Math.floor(offset / this.#range);
    let catalogue = this.#catalogues.get(index);
    if (!catalogue) {
      const range = { start: (index - 0.5) * this.#range, end: (index + 1.5) * this.#range };
      this.#catalogues.set(index, (catalogue = new Catalogue(membersWithin(this.#root, range, []), this.#comparer)));
    }
    return catalogue;
  }

  /** A few parts, from anywhere, whose value is this collection. */
  originalsOf(value: Value): Part[] {
    if (sizeOf(value) === 0) return [];
    if (++this.#searches > SEARCHES_WITHOUT_INDEX) this.#routesByHash ??= this.#index();
    const routes = this.#routesByHash
      ? (this.#routesByHash.get(this.#comparer.hash(value)) ?? [])
      : this.#search(value);
    const parts = routes.flatMap((route) => this.#partAt(route) ?? []);
    return parts.filter((part) => this.#comparer.same(part.value, value));
  }

  /** Whether the text has this line, at any indentation. */
  hasLine(line: string): boolean {
    return (this.#lines ??= new Set(this.#text.split("\n").map((other) => other.trim()))).has(line.trim());
  }

  /** Whether the text may have an anchor of this name. */
  hasAnchor(name: string): boolean {
    return (this.#anchors ??= new Set(this.#text.match(/&[^\s,[\]{}]+/g))).has(`&${name}`);
  }

  #partAt(route: Route | undefined): Part | undefined {
    if (!route) return this.#root;
    const parent = this.#partAt(route.from);
    return parent && (typeof route.step === "number" ? parent.members[route.step] : ownEntry(parent, route.step))?.part;
  }

  #search(wanted: Value): Route[] {
    if (this.#holdsNewWord(wanted)) return [];
    const routes: Route[] = [];
    const size = sizeOf(wanted);
    this.#forEachCollection((value, route) => {
      const isCandidate = routes.length < CANDIDATES_TRIED && sizeOf(value) === size;
      if (isCandidate && this.#comparer.same(value, wanted)) routes.push(route);
    });
    return routes;
  }

  /** Most new collections are not copies, and a word that the source lacks shows this far sooner than a walk does. */
  #holdsNewWord(collection: Value): boolean {
    return membersOf(collection)
      .slice(0, CANDIDATES_TRIED)
      .some(([, value]) => typeof value === "string" && !this.#text.includes(/\w*/.exec(value)![0]));
  }

  #index(): Map<number, Route[]> {
    const routesByHash = new Map<number, Route[]>();
    this.#forEachCollection((value, route) => {
      const hash = this.#comparer.hash(value);
      const routes = routesByHash.get(hash);
      if (!routes) routesByHash.set(hash, [route]);
      else if (routes.length < CANDIDATES_TRIED) routes.push(route);
    });
    return routesByHash;
  }

  /** This walks values and not parts, since a format may make its parts only on demand. */
  #forEachCollection(visit: (value: Value, route: Route) => void): void {
    // Aliases repeat a collection, and its text is where it occurs first.
    const seen = this.#root.hasLinks ? new Set<Value>() : undefined;
    const visitMembers = (collection: Value, from: Route | undefined): void => {
      (untagged(collection) as ValueMapping).forEach((value, step: string | number) => {
        if (typeof value !== "object" || sizeOf(value) === 0 || seen?.has(value)) return;
        seen?.add(value);
        const route = { from, step };
        visit(value, route);
        visitMembers(value, route);
      });
    };
    if (sizeOf(this.#root.value) > 0) visitMembers(this.#root.value, undefined);
  }
}

function membersWithin(part: Part, range: Span, found: Member[]): Member[] {
  for (const member of part.members) {
    if (member.start >= range.end) break;
    if (member.end < range.start) continue;
    found.push(member);
    membersWithin(member.part, range, found);
  }
  return found;
}
