export {
  canRedo,
  canUndo,
  clearHistory,
  createHistory,
  type History,
  record,
  redo,
  redoLabel,
  undo,
  undoLabel,
} from "./history.js";
export { undoable, type UndoableOptions, type UndoableReducer } from "./undoable.js";
