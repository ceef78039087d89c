export { persistJournal } from "./journal.js";
export { persistMiddleware } from "./middleware.js";
export { persistReconciler } from "./reconciler.js";
export { persistTransform } from "./transform.js";
