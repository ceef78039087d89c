// A project that emits declaration files must be able to export these results without naming their types.

import { createSlice } from "@reduxjs/toolkit";
import { type Draft, merge3, OrderedMap, produce } from "persistent-ordered-map";
import { createOrderedAdapter, createOrderedSlice, draftReducer } from "persistent-ordered-map/redux";
import { snapshotSerializer } from "persistent-ordered-map/testing";
import { createOrderedStorage } from "persistent-ordered-map/zustand";

const adapter = createOrderedAdapter<{ id: number }>();

export const merged = merge3(0, 1, 2);
export const slice = createSlice({
  name: "rows",
  initialState: adapter.getInitialState(),
  reducers: { added: adapter.addOne },
});
export const serializers = [snapshotSerializer];

const board = { cards: OrderedMap.empty<string, { readonly tags: readonly string[] }>() };
export const boardSlice = createSlice({
  name: "board",
  initialState: board,
  reducers: { cleared: draftReducer((state) => void state.cards.clear()) },
});
export const orderedSlice = createOrderedSlice({
  name: "board",
  initialState: board,
  reducers: { cleared: (state) => void state.cards.clear() },
});
export const createdSlice = createOrderedSlice({
  name: "board",
  initialState: board,
  reducers: (create) => ({
    cleared: create.reducer((state) => void state.cards.clear()),
    fetched: create.asyncThunk(async (id: string) => id, { fulfilled: (state) => void state.cards.clear() }),
    prepared: create.preparedReducer(
      (id: string) => ({ payload: id }),
      (state, { payload }) => void state.cards.delete(payload),
    ),
  }),
});
export const cleared = produce((draft: Draft<typeof board>) => void draft.cards.clear());
export const storage = createOrderedStorage(() => localStorage);
