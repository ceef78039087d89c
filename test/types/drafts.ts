import { createReducer, createSlice, createAction, type PayloadAction } from "@reduxjs/toolkit";
import {
  current,
  diff,
  type Draft,
  isOrderedMap,
  OrderedMap,
  produce,
  Tagged,
  type Value,
} from "persistent-ordered-map";
import { createHistory, type History, record, undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, draftReducer } from "persistent-ordered-map/redux";
import { createOrderedStorage } from "persistent-ordered-map/zustand";
import { useReducer, useState } from "react";
import { create } from "zustand";
import { persist, type StateStorage } from "zustand/middleware";
import { typeOf } from "./same.js";

interface Card {
  readonly id: string;
  readonly title: string;
  readonly due?: Date;
  readonly checks: readonly { readonly done: boolean }[];
}
interface Board {
  readonly todo: OrderedMap<string, Card>;
  readonly done: OrderedMap<string, Card>;
  readonly picked: ReadonlySet<string>;
  readonly corner: readonly [x: number, y: number];
}
declare const board: Board;
declare const card: Card;

const next = produce(board, (draft) => {
  const moved = draft.todo.get("a")!;
  moved.checks[0].done = true;
  moved.checks.push({ done: false });
  typeOf(moved.due).is<Date | undefined>();
  draft.todo.delete("a");
  draft.done.insertAt(0, "a", moved).get("a")!.title = "moved";
  draft.done.set(card.id, card).merge(board.todo);
  draft.todo = draft.todo.filter(({ title }) => title !== "").set("b", moved);
  draft.done = OrderedMap.empty();
  draft.picked.add("a");
  draft.corner[1]++;
  for (const [, item] of draft.todo) item.title += "!";
  diff(board.todo, current(draft.todo));
  // @ts-expect-error a misspelt field
  moved.titel = "";
  // @ts-expect-error a value of the wrong type
  moved.checks[0].done = "yes";
  // @ts-expect-error a value of the wrong type in a map
  draft.todo.set("a", { id: "a" });
  // @ts-expect-error a key of the wrong type
  draft.todo.get(1);
  // @ts-expect-error past the end of a tuple
  draft.corner[2] = 0;
});
typeOf(next).is<Board>();
typeOf(produce(board.todo, (draft) => draft.delete("a"))).is<OrderedMap<string, Card>>();
typeOf(produce(board, () => board)).is<Board>();
// @ts-expect-error a recipe that returns a part of its draft
produce(board, (draft) => draft.todo.delete("a"));
// @ts-expect-error an async recipe
produce(board, async () => {});

// Curried recipes.
const rename = produce((draft: Draft<Board>, id: string, title: string) => void (draft.todo.get(id)!.title = title));
const renamed = rename(board, "a", "new");
typeOf(renamed).is<Board>();
typeOf(produce((draft: Draft<Board["todo"]>) => draft.clear())(board.todo)).is<Board["todo"]>();
produce((draft: { cards: OrderedMap<string, { n: number }>; n: number }) => void draft.n++)({
  cards: OrderedMap.empty(),
  n: 0,
})
  .cards.get("a")!
  .n.toFixed();
// @ts-expect-error a missing argument
rename(renamed, "a");
typeOf(produce<Board, [string]>((draft, id) => void draft.todo.delete(id))(board, "a")).is<Board>();
const [, setBoard] = useState(board);
setBoard(produce((draft) => void draft.todo.get("a")?.checks.pop()));
const boardReducer = produce(
  (draft: Draft<Board>, action: { type: "drop"; id: string }) => void draft.todo.delete(action.id),
);
const [reduced, dispatch] = useReducer(boardReducer, board);
dispatch({ type: "drop", id: reduced.todo.keyAt(0)! });
useReducer(undoable(boardReducer), board, createHistory);

declare const numbers: readonly number[];
typeOf(produce((draft: number[], n: number) => void draft.push(n))(numbers, 1)).is<number[]>();
produce((draft: Draft<readonly Card[]>) => void draft.pop())([card] as readonly Card[]);
produce((draft: { lists: number[][] }) => void draft.lists.pop())({ lists: [numbers] });
// @ts-expect-error items of the wrong type
produce((draft: string[]) => void draft.pop())(numbers);

// Generic types.
export function generic<T>(list: T[], fixed: readonly T[], item: T): T[] {
  typeOf(produce(list, (draft) => void draft.splice(1, 0, ...draft.splice(0, 1)))).is<T[]>();
  typeOf(produce(fixed, (draft: T[]) => void draft.push(item))).is<readonly T[]>();
  produce(list, (draft) => void draft.push(item as Draft<T>));
  produce(list, (draft) => draft.slice(1));
  produce(list, () => [item]);
  produce({ list }, (draft: { list: T[] }) => void draft.list.push(item));
  typeOf(produce<T[]>((draft) => void draft.pop())(list)).is<T[]>();
  // @ts-expect-error an annotation that the base does not fit
  produce(list, (draft: string[]) => void draft.pop());
  return produce(list, (draft: T[]) => void draft.push(item));
}

// Recursive types.
interface TreeNode {
  readonly name: string;
  readonly children: OrderedMap<string, TreeNode>;
  readonly siblings: readonly TreeNode[];
}
declare const tree: TreeNode;
produce(tree, (draft) => {
  draft.children.get("a")!.siblings[0].children.set("copy", tree).get("b")!.name = "deep";
});
declare const document: OrderedMap<string, Value>;
declare const value: Value;
typeOf(
  produce(document, (draft) => {
    const jobs = draft.set("other", value).get("jobs");
    if (isOrderedMap(jobs)) jobs.set("test", document).rename("a", "b");
    else if (Array.isArray(jobs)) jobs.push("step");
    else if (jobs instanceof Tagged) draft.set("jobs", jobs.value);
  }),
).is<OrderedMap<string, Value>>();
typeOf(produce(value, () => {})).is<Value>();

produce({ document, tag: new Tagged("!If", [1]) }, (draft) => {
  draft.document = document;
  draft.tag.value = [...draft.tag.value, 2];
});

// Redux Toolkit.
const adapter = createOrderedAdapter<Card>();
const dropped = createAction<string>("dropped");
const slice = createSlice({
  name: "board",
  initialState: { board, columns: OrderedMap.fromObject({ todo: adapter.getInitialState() }) },
  reducers: {
    renamed: draftReducer((state, { payload }: PayloadAction<{ id: string; title: string }>) => {
      state.board.todo.get(payload.id)!.title = payload.title;
      // @ts-expect-error a misspelt field
      state.board.todo.get(payload.id)!.titel = payload.title;
    }),
    added: draftReducer((state, { payload }: PayloadAction<Card>) => {
      state.board.todo.set(payload.id, payload);
      adapter.addOne(state.columns.get("todo")!, payload);
    }),
    cleared: draftReducer((state) => void state.board.done.clear()),
    prepared: {
      prepare: (id: string) => ({ payload: { id } }),
      reducer: draftReducer(
        (state, { payload }: PayloadAction<{ id: string }>) => void state.board.todo.delete(payload.id),
      ),
    },
  },
  extraReducers: (builder) =>
    builder.addCase(
      dropped,
      draftReducer((state, { payload }) => void state.board.todo.delete(payload)),
    ),
});
typeOf(slice.actions.renamed({ id: "a", title: "" }).payload).is<{ id: string; title: string }>();
typeOf(slice.actions.cleared().payload).is<undefined>();
slice.actions.prepared("a");
// @ts-expect-error a payload of the wrong type
slice.actions.added("a");
createReducer(board.todo, (builder) =>
  builder.addCase(
    dropped,
    draftReducer((state, { payload }) => state.delete(payload)),
  ),
);
createSlice({
  name: "callback",
  initialState: board,
  reducers: (creators) => ({
    removed: creators.reducer(
      draftReducer((state, { payload }: PayloadAction<string>) => void state.todo.delete(payload)),
    ),
  }),
}).actions.removed("a");
createSlice({
  name: "document",
  initialState: { document, tree },
  reducers: {
    named: draftReducer((state) => void (state.document = document.set("name", state.tree.children.get("a")!.name))),
  },
});

// Zustand.
declare const storage: StateStorage;
interface Store {
  board: Board;
  history: History<Board>;
  rename(id: string, title: string): void;
  edit(recipe: (draft: Draft<Board>) => void): void;
}
create<Store>()(
  persist(
    (set) => ({
      board,
      history: createHistory(board),
      rename: (id, title) => set(produce((draft) => void (draft.board.todo.get(id)!.title = title))),
      edit: (recipe) => set(({ history }) => ({ history: record(history, produce(history.present, recipe)) })),
    }),
    {
      name: "board",
      storage: createOrderedStorage(() => storage, { onError: ({ code }) => console.log(code) }),
      partialize: ({ history }) => ({ history }),
    },
  ),
);
