export { fromImmutable, toImmutable } from "./convert.js";
