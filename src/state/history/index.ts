export {
  cancel,
  canRedo,
  canUndo,
  clearHistory,
  createHistory,
  type History,
  receive,
  record,
  redo,
  redoLabel,
  redoLabels,
  undo,
  undoLabel,
  undoLabels,
} from "./history.js";
export { undoable, type UndoableOptions, type UndoableReducer } from "./undoable.js";
