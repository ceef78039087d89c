// The keyboard, and what the whole window listens to.

import { editComment } from "../state/comments";
import { add, deleteSelected, editKey, editValue, travel } from "../state/editing";
import { nudge } from "../state/moving";
import { foldOrLeave, select, unfoldOrEnter } from "../state/navigation";
import { type Command, hasUnsavedEdits } from "../state/state";
import { getState, open, report, run, save } from "../state/store";

const TREE_COMMANDS: Record<string, Command | undefined> = {
  ArrowLeft: foldOrLeave,
  ArrowRight: unfoldOrEnter,
  "Alt+ArrowUp": nudge("up"),
  "Alt+ArrowDown": nudge("down"),
  "Alt+ArrowLeft": nudge("out"),
  "Alt+ArrowRight": nudge("in"),
  Enter: editValue,
  F2: editKey,
  N: add("after"),
  "Shift+N": add("inside"),
  Delete: deleteSelected,
  Backspace: deleteSelected,
  Escape: (state) => select(state.cursor)(state),
};

const HISTORY_STEPS: Record<string, number | undefined> = { "Ctrl+Z": -1, "Ctrl+Shift+Z": 1, "Ctrl+Y": 1 };

/** A key press by name, such as "Ctrl+Shift+Z". The Command key counts as Ctrl. */
function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

/** What a key press does in the tree, which has room for `page` rows. */
export function treeAction(event: KeyboardEvent, page: number): (() => void) | undefined {
  const chord = chordOf(event);
  if (chord === "C" || chord === "Shift+C") return () => editComment(event.shiftKey ? "commentAbove" : "comment");
  const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
  const distance: number | undefined = moves[chord.replace("Shift+", "") as keyof typeof moves];
  const move: Command = (state) => select(state.cursor + distance, event.shiftKey ? "range" : undefined)(state);
  const command = distance === undefined ? TREE_COMMANDS[chord] : move;
  return command && (() => run(command));
}

/** Gives the keyboard to the tree. An open text field takes this as the end of its edit. */
export const focusTree = () => document.getElementById("tree")!.focus();

/** Handles the shortcuts that work everywhere, dropped files, and leaving with unsaved edits. */
export function listenToWindow() {
  addEventListener("keydown", (event) => {
    const chord = chordOf(event);
    const steps = HISTORY_STEPS[chord];
    if (chord === "Ctrl+S") {
      focusTree();
      save();
    } else if (chord === "Ctrl+F") document.getElementById("search")!.focus();
    // A text field has an undo of its own.
    else if (steps && !(event.target as Element).closest(".field, #search")) run(travel(steps));
    else return;
    event.preventDefault();
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    if (files.length > 1) report("Drop one file at a time.");
    else open(files[0]);
  });
  addEventListener("beforeunload", (event) => hasUnsavedEdits(getState()) && event.preventDefault());
}
