// Checks the journal of the built package in Chromium: on localStorage up to its quota, in two tabs, and on IndexedDB.

import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { launchChromium } from "./chromium.mjs";

const PROGRAM = `
  export * from "persistent-ordered-map";
  export { createOrderedStorage } from "persistent-ordered-map/zustand";
  export { createStore } from "zustand/vanilla";
  export { persist } from "zustand/middleware";
  export * as idb from "idb-keyval";
  import { OrderedMap } from "persistent-ordered-map";
  const card = (i) => [i, { title: "Card " + i, note: String(i).padEnd(60, "-") }];
  export const cards = (count) => OrderedMap.from(Array.from({ length: count }, (_, i) => card(i)));
  export const edited = (map, i) => map.update(i % map.size, (old) => ({ ...old, title: "Edit " + (i % map.size) }));
  export const repainted = (map, i) => map.batch((draft) => {
    for (let j = 0; j < 200; j++) draft.update((i * 200 + j) % map.size, (old) => ({ ...old, note: String(i).padEnd(60, "+") }));
  });
`;
const stdin = { contents: PROGRAM, resolveDir: "." };
const [bundle] = buildSync({ stdin, bundle: true, globalName: "lib", write: false }).outputFiles;

// The functions below run in the page.

/** Edits a state that leaves a fifth of the quota, then outgrows the quota, and goes back. */
function upToQuota() {
  const { lib, localStorage } = globalThis;
  const fits = (length) => {
    try {
      localStorage.setItem("probe", "x".repeat(length));
      return true;
    } catch {
      return false;
    }
  };
  let quota = 0;
  for (let step = 2 ** 24; step >= 1024; step /= 2) if (fits(quota + step)) quota += step;
  localStorage.clear();

  const lengthOf = (count) => JSON.stringify(lib.dehydrate(lib.cards(count))).length;
  const guess = Math.floor(quota / 1.2 / (lengthOf(1000) / 1000));
  const count = Math.floor((guess * quota) / 1.2 / lengthOf(guess));
  const journal = lib.createJournal(localStorage, "board");
  const isStored = (state) => lib.equal(lib.createJournal(localStorage, "board").load(), state);
  let state = journal.load() ?? lib.cards(count);
  for (let i = 0; i < 80; i++) journal.save((state = lib.repainted(state, i)));
  const { generation } = JSON.parse(localStorage.getItem("board"));

  let refusal;
  try {
    journal.save(lib.cards(2 * count));
  } catch (error) {
    refusal = [error.name, error.cause.name];
  }
  const isKept = isStored(state);
  journal.save((state = lib.edited(state, 1)));
  const hasRecovered = isStored(state);
  journal.clear();
  return { hadFullSaves: generation > 2, refusal, isKept, hasRecovered, keysLeft: localStorage.length };
}

function openStore(follows) {
  const { lib, localStorage } = globalThis;
  const errors = (globalThis.errors = []);
  const storage = lib.createOrderedStorage(() => localStorage, {
    journal: true,
    onError: ({ code }) => errors.push(code),
  });
  const store = lib.createStore(lib.persist(() => ({ cards: lib.cards(500), edits: 0 }), { name: "board", storage }));
  globalThis.edit = () => store.setState(({ cards, edits }) => ({ cards: lib.edited(cards, edits), edits: edits + 1 }));
  globalThis.store = store;
  if (follows) globalThis.addEventListener("storage", ({ key }) => key === "board" && store.persist.rehydrate());
}

/** Makes some edits to what IndexedDB holds, and says how many it held. */
async function editIndexedDB(edits) {
  const { lib } = globalThis;
  const journal = lib.createJournal({ getItem: lib.idb.get, setItem: lib.idb.set, removeItem: lib.idb.del }, "board");
  let state = (await journal.load()) ?? lib.cards(1000);
  const found = state.filter(({ title }) => title.startsWith("Edit")).size;
  const saves = [];
  for (let i = found; i < found + edits; i++) {
    saves.push(journal.save((state = lib.edited(state, i))));
    if (i % 5 > 1) await saves.at(-1);
  }
  await Promise.all(saves);
  if (edits === 0) await journal.clear();
  return { found, hasKeys: (await lib.idb.keys()).length > 0 };
}

const server = createServer((_, response) => response.setHeader("content-type", "text/html").end("<!doctype html>"));
await once(server.listen(0, "127.0.0.1"), "listening");
const browser = await launchChromium();
try {
  const context = await browser.newContext();
  async function newTab() {
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.addScriptTag({ content: bundle.text });
    return page;
  }
  const tabs = [await newTab(), await newTab(), await newTab()];
  const [first, second, deaf] = tabs;

  assert.deepEqual(await first.evaluate(upToQuota), {
    hadFullSaves: true,
    refusal: ["OrderedError", "QuotaExceededError"],
    isKept: true,
    hasRecovered: true,
    keysLeft: 0,
  });
  console.log("localStorage: a state with a fifth to spare is edited on, and a larger one loses nothing");

  for (const tab of tabs) await tab.waitForFunction(() => globalThis.localStorage.length === 0);
  for (const tab of tabs) await tab.evaluate(openStore, tab !== deaf);
  for (let turn = 1; turn <= 6; turn++) {
    const [writer, reader] = turn % 2 ? [first, second] : [second, first];
    await writer.evaluate(() => Array.from({ length: 20 }, globalThis.edit).length);
    await reader.waitForFunction((edits) => globalThis.store.getState().edits === edits, 20 * turn);
  }
  await deaf.evaluate(() => globalThis.edit());
  const errors = await Promise.all(tabs.map((tab) => tab.evaluate(() => globalThis.errors)));
  assert.deepEqual(errors, [[], [], ["PATCH_CONFLICT"]]);
  console.log("two tabs: each keeps up with the other, and one that does not listen is refused");

  assert.deepEqual(await first.evaluate(editIndexedDB, 300), { found: 0, hasKeys: true });
  assert.deepEqual(await second.evaluate(editIndexedDB, 50), { found: 300, hasKeys: true });
  assert.deepEqual(await first.evaluate(editIndexedDB, 0), { found: 350, hasKeys: false });
  console.log("IndexedDB: saves that overlap end with the last state");
} finally {
  await browser.close();
  server.close();
}
