// A project that emits declaration files must be able to export these results without naming their types.

import { createSlice } from "@reduxjs/toolkit";
import { merge3 } from "persistent-ordered-map";
import { createOrderedAdapter } from "persistent-ordered-map/redux";
import { snapshotSerializer } from "persistent-ordered-map/testing";

const adapter = createOrderedAdapter<{ id: number }>();

export const merged = merge3(0, 1, 2);
export const slice = createSlice({
  name: "rows",
  initialState: adapter.getInitialState(),
  reducers: { added: adapter.addOne },
});
export const serializers = [snapshotSerializer];
