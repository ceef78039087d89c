import { combineReducers, configureStore } from "@reduxjs/toolkit";
import { createJournal, OrderedMap } from "persistent-ordered-map";
import { persistJournal, persistReconciler } from "persistent-ordered-map/redux";
import { createOrderedStorage } from "persistent-ordered-map/zustand";
import { getStoredState, persistReducer, type WebStorage } from "redux-persist";
import type { StateStorage } from "zustand/middleware";
import { typeOf } from "./same.js";

type State = { cards: OrderedMap<string, number> };
declare const state: State;

const texts = new Map<string, string>();
const inMemory = {
  getItem: (key: string) => texts.get(key),
  setItem: (key: string, text: string) => texts.set(key, text),
  removeItem: (key: string) => texts.delete(key),
};
const journal = createJournal<State>(inMemory, "board");
typeOf(journal.load()).is<State | undefined>();
typeOf(journal.save(state)).is<void>();
// @ts-expect-error a state of another type
journal.save({});

declare const slow: WebStorage;
typeOf(createJournal<State>(slow, "board").load()).is<Promise<State | undefined>>();
typeOf(createJournal<State>(slow, "board").clear()).is<Promise<void>>();

declare const either: StateStorage;
typeOf(createJournal<State>(either, "board").load()).is<State | undefined | Promise<State | undefined>>();
typeOf(createJournal<State>({ ...inMemory, setItem: slow.setItem }, "board").save(state)).is<void | Promise<void>>();
// @ts-expect-error no storage
createJournal(texts, "board");

createOrderedStorage(() => either, { journal: true });

const config = { key: "root", ...persistJournal(slow), stateReconciler: persistReconciler };
const store = configureStore({
  reducer: persistReducer(config, combineReducers({ board: (board: State = state) => board })),
});
typeOf(store.getState().board).is<State>();
void getStoredState(config);
