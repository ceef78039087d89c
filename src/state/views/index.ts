export type { TotalOptions, TotalView, View } from "./types.js";
export { view } from "./view.js";
