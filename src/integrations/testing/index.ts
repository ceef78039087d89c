export { snapshotSerializer } from "./snapshot-serializer.js";
