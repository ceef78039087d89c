import type { Value } from "persistent-ordered-map";
import { type FocusEvent, type KeyboardEvent, useEffect, useRef, useState } from "react";
import { fromYAML, kindOf, summaryOf, toYAML } from "../document/text";
import { cancelField, commitKey, commitValue } from "../state/editing";
import { run } from "../state/store";

/** Edits a key or a value. A string stays a string whatever is typed, unless the user unticks "Plain text". */
export function Field({ part, value }: { part: "key" | "value"; value: Value }) {
  // A text area would turn a carriage return into a line feed, so such a string is edited in its escaped form.
  const wasPlain = typeof value === "string" && !value.includes("\r");
  const initial = wasPlain ? value : value === null ? "" : toYAML(value);
  const [text, setText] = useState(initial);
  const [isPlain, setPlain] = useState(wasPlain);
  const input = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    input.current!.select();
    input.current!.parentElement!.scrollIntoView({ block: "nearest" });
  }, []);

  const typed = () => (isPlain ? text : fromYAML(text));

  function commit(isEnter: boolean) {
    run((state) => {
      if (state.field?.part !== part) return state;
      return (part === "key" ? commitKey(String(typed()), isEnter) : commitValue(typed()))(state);
    });
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") run(cancelField);
    else if (event.key === "Enter" && !event.shiftKey) commit(true);
    else if (event.key === "Tab" && part === "key") commit(true);
    else return;
    event.preventDefault();
  }

  function onBlur({ currentTarget, relatedTarget }: FocusEvent) {
    // Switching to another window, to copy something, does not end the edit.
    if (document.hasFocus() && !currentTarget.contains(relatedTarget)) commit(false);
  }

  return (
    <div className={`field for-${part}`} tabIndex={-1} onKeyDown={onKeyDown} onBlur={onBlur}>
      <textarea
        ref={input}
        aria-label={part}
        autoFocus
        spellCheck={false}
        rows={Math.min(8, text.split("\n").length)}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {part === "value" && (
        <p>
          <label>
            <input type="checkbox" checked={isPlain} onChange={(event) => setPlain(event.target.checked)} /> Plain text
          </label>
          {!isPlain && <span>{readingOf(text)}</span>}
        </p>
      )}
    </div>
  );
}

/** Says what some YAML will become, so that `1.10` does not turn into the number 1.1 unseen. */
function readingOf(text: string): string {
  try {
    const value = fromYAML(text);
    return value === null ? "Type text, a number, true, [] or {}" : `${kindOf(value)}: ${summaryOf(value)}`;
  } catch (error) {
    return (error as Error).message;
  }
}
