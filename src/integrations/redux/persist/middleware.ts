// A transform cannot see every failed load, or any purge, but a middleware sees both as actions.

import type { Middleware, UnknownAction } from "@reduxjs/toolkit";
import { blockingErrors } from "./loads.js";
import { notePurged, persistTransform } from "./transform.js";

const PAUSE = { type: "persist/PAUSE" };

/**
 * Redux middleware that pauses redux-persist after any failed load, so that the stored data is not overwritten. Saving
 * resumes once `persistor.purge()` has removed that data.
 */
export const persistMiddleware: Middleware = (store) => (next) => {
  const errors: unknown[] = [];
  // The action by which the program last started saving, unless it has paused since.
  let start: UnknownAction | undefined;

  function resume(): void {
    notePurged(store.getState());
    if (errors.length === 0) return;
    for (const error of errors.splice(0)) persistTransform.allowOverwrite(error);
    if (start) store.dispatch(start);
  }

  return (given) => {
    const action = Object(given) as UnknownAction;
    if (action.type === "persist/REHYDRATE" && action.err) {
      errors.push(action.err);
      blockingErrors.add(action.err);
      next(PAUSE);
    } else if (action.type === PAUSE.type) {
      start = undefined;
    } else if (action.type === "persist/PERSIST") {
      // Programs also send this to load a reducer that they add later, which must not end the pause.
      const result = next((start = action));
      if (errors.some((error) => blockingErrors.has(error))) next(PAUSE);
      return result;
    } else if (action.type === "persist/PURGE" && typeof action.result === "function") {
      // A save that began before the removal had ended could be removed too.
      const removals: unknown[] = [];
      const result = next({ ...action, result: (removal: unknown) => removals.push(removal) });
      const resumed = Promise.all(removals).then(resume);
      for (const removal of removals) action.result(resumed.then(() => removal));
      return result;
    }
    return next(given);
  };
};
