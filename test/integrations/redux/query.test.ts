// The recipe in docs/redux.md, against a server that answers when the test says so.

import { configureStore } from "@reduxjs/toolkit";
import { createApi, fakeBaseQuery } from "@reduxjs/toolkit/query";
import { diff, merge3, OrderedMap, reuse, setIn } from "persistent-ordered-map";
import { serializableCheck } from "persistent-ordered-map/redux";
import { keysOf } from "../../support.js";

async function open() {
  const server = { rows: [..."abcd"].map((id) => ({ id, title: id, done: false })), answers: [] };
  const fetchRows = () => OrderedMap.from(server.rows.map((row) => [row.id, { ...row }]));
  const edits = [];
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      rows: build.query({
        queryFn: () => ({ data: { rows: fetchRows() } }),
        merge: (cached, fresh) => void (cached.rows = reuse(cached.rows, fresh.rows)),
      }),
      bare: build.query({ queryFn: () => ({ data: fetchRows() }) }),
      edit: build.mutation({
        queryFn: (number) => new Promise((resolve) => (server.answers[number] = resolve)),
        async onQueryStarted(number, { dispatch, queryFulfilled }) {
          const update = (change) =>
            dispatch(api.util.updateQueryData("rows", undefined, (data) => void (data.rows = change(data.rows))));
          let before, after;
          update((rows) => (after = edits[number]((before = rows))));
          await queryFulfilled.catch(() =>
            update((rows) => merge3(after, rows, before, { resolve: () => "mine" }).value),
          );
        },
      }),
    }),
  });
  const checks = {
    serializableCheck: { ...serializableCheck, warnAfter: Infinity },
    immutableCheck: { warnAfter: Infinity },
  };
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (getDefault) => getDefault(checks).concat(api.middleware),
  });
  const turn = () => jest.advanceTimersByTimeAsync(1);
  const fetch = (name = "rows") => store.dispatch(api.endpoints[name].initiate(undefined, { forceRefetch: true }));
  await fetch();
  return {
    api,
    store,
    server,
    fetch,
    rows: () => api.endpoints.rows.select()(store.getState()).data.rows,
    /** Starts an optimistic edit, and gives the function that makes the server refuse it. */
    async edit(change) {
      const number = edits.push(change) - 1;
      store.dispatch(api.endpoints.edit.initiate(number));
      await turn();
      return () => (server.answers[number]({ error: "refused" }), turn());
    },
  };
}

beforeEach(() => {
  jest.useFakeTimers();
  jest.spyOn(console, "error");
});
afterEach(() => {
  expect(console.error).not.toHaveBeenCalled();
  jest.useRealTimers();
  jest.restoreAllMocks();
});

const edits = [
  (rows) => setIn(rows, ["a", "title"], "new"),
  (rows) => setIn(rows, ["a", "done"], true),
  (rows) => rows.move("d", 0),
  (rows) => rows.delete("b"),
  (rows) => rows.insertAt(rows.indexOf("a") + 1, "e", { id: "e" }),
];

test.each([...edits.keys()])("failed update %d is rolled back, and the others stay", async (failing) => {
  const { rows, edit } = await open();
  const start = rows();
  const refusals = [];
  for (const change of edits) refusals.push(await edit(change));
  expect(keysOf(rows())).toBe("daec");
  await refusals[failing]();
  expect(rows()).toEqual(edits.toSpliced(failing, 1).reduce((map, change) => change(map), start));
});

test("a rollback keeps a later value of the same field", async () => {
  const { rows, edit } = await open();
  const refuse = await edit(edits[0]);
  await edit((map) => setIn(map, ["a", "title"], "newer"));
  await refuse();
  expect(rows().get("a").title).toBe("newer");
});

test("a refetch keeps unchanged rows, and an unchanged map, identical", async () => {
  const { rows, server, fetch } = await open();
  const before = rows();
  await fetch();
  expect(rows()).toBe(before);
  server.rows[1].done = true;
  await fetch();
  expect(diff(before, rows())).toMatchObject([{ op: "update", key: "b" }]);
});

test("updateQueryData refuses a bare map", async () => {
  const { api, store, fetch } = await open();
  await fetch("bare");
  const update = () => store.dispatch(api.util.updateQueryData("bare", undefined, (map) => map.delete("a")));
  expect(update).toThrow(/Immer/);
});
