// How the rest of the package recognises a draft of `produce`, without importing the code that makes one.

/** Names what stands behind a draft, in every copy of the package. */
export const DRAFT = Symbol.for("persistent-ordered-map.draft");

/** What stands behind a draft of any copy of the package. */
export interface AnyDraftState {
  /** Whether the recipe has written to the draft, or to a draft that it read from this one. */
  readonly isWritten: boolean;
  /** The draft's value so far. */
  current(): unknown;
}

/** What stands behind a value, if it is a draft. */
export function draftStateOf(value: unknown): AnyDraftState | undefined {
  return typeof value === "object" ? (value as { [DRAFT]?: AnyDraftState } | null)?.[DRAFT] : undefined;
}

/** A draft's value so far. Any other value is given back. */
export function currentOf<T>(value: T): T {
  return (draftStateOf(value)?.current() ?? value) as T;
}

/** Every version of Immer keeps a draft's bookkeeping under this symbol. */
export const IMMER_STATE = /* @__PURE__ */ Symbol.for("immer-state");

/** The fields of Immer's bookkeeping that are read here. Minified builds of Immer rename them. */
export interface ImmerState {
  readonly modified_?: boolean;
  readonly base_?: object;
}

/** Immer's bookkeeping for a value, if it is a draft of Immer's or one of ours that poses as one. */
export function immerStateOf(value: unknown): ImmerState | undefined {
  return typeof value === "object" ? (value as { [IMMER_STATE]?: ImmerState } | null)?.[IMMER_STATE] : undefined;
}
