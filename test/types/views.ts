import { createSelector } from "@reduxjs/toolkit";
import { OrderedMap } from "persistent-ordered-map";
import { snapshotSerializer } from "persistent-ordered-map/testing";
import { type TotalView, type View, view } from "persistent-ordered-map/views";
import type { NewPlugin } from "pretty-format";
import { typeOf } from "./same.js";

type Task = { kind: "task"; due: number; column: "todo" | "done" };
type Item = Task | { kind: "note"; text: string };

const items = OrderedMap.empty<string, Item>();
const start = view<string, Item>();
const tasks = start.filter((item): item is Task => item.kind === "task");

typeOf(start(items)).is<OrderedMap<string, Item>>();
typeOf(tasks).is<View<string, Item, string, Task>>();
typeOf(start.filter((item) => item.kind === "task")(items)).is<OrderedMap<string, Task>>();
typeOf(start.filter((_item, key) => key.length)(items)).is<OrderedMap<string, Item>>();
typeOf(tasks.mapValues((task, key) => [key, task.due] as const)(items)).is<
  OrderedMap<string, readonly [string, number]>
>();
typeOf(
  tasks
    .sortBy(
      (task) => task.column,
      (a, b) => a.localeCompare(b),
    )
    .reverse()(items),
).is<OrderedMap<string, Task>>();

const columns = tasks.groupBy((task) => task.column);
typeOf(columns(items)).is<OrderedMap<"todo" | "done", OrderedMap<string, Task>>>();
typeOf(columns.mapValues((group, column) => column === "todo" && group.size > 0)(items)).is<
  OrderedMap<"todo" | "done", boolean>
>();

const dueSum = view<string, Task>().total({
  initial: 0,
  add: (sum, task) => sum + task.due,
  remove: (sum, task) => sum - task.due,
});
typeOf(dueSum).is<TotalView<string, Task, number>>();
typeOf(tasks.groupBy((task) => task.due, dueSum)(items)).is<OrderedMap<number, number>>();
const dues = view<string, Task>().mapValues((task) => task.due);
typeOf(tasks.groupBy((task) => task.due > 0, dues)(items)).is<OrderedMap<boolean, OrderedMap<string, number>>>();

const selectTasks = createSelector([(state: { items: typeof items }) => state.items], tasks);
typeOf(selectTasks({ items })).is<OrderedMap<string, Task>>();

// @ts-expect-error only a task has a due date
start.sortBy((item) => item.due);
// @ts-expect-error the input has other values
tasks(OrderedMap.empty<string, number>());
const byText = (a: string, b: string) => a.localeCompare(b);
// @ts-expect-error the comparator takes the sort keys
tasks.sortBy((task) => task.due, byText);
// @ts-expect-error the inner view needs tasks
start.groupBy((item) => item.kind, dueSum);
tasks.groupBy(
  (task) => task.column,
  // @ts-expect-error an ordinary function is not a view
  (group: OrderedMap<string, Task>) => group.size,
);
// @ts-expect-error a total ends the pipeline
dueSum.reverse();
// @ts-expect-error a total needs remove
tasks.total({ initial: 0, add: (n) => n + 1 });

snapshotSerializer satisfies NewPlugin;
