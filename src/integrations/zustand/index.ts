export { createOrderedStorage } from "./storage.js";
