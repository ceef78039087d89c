import type { Value } from "persistent-ordered-map";
import { type FocusEvent, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../document/messages";
import { fromYAML, kindOf, summaryOf, toYAML } from "../document/text";
import { type CommentPart, commitComment } from "../state/comments";
import { cancelField, commitKey, commitValue } from "../state/editing";
import { run } from "../state/store";

/** Edits a key or a value. A string stays a string whatever is typed, unless the user unticks "Plain text". */
export function Field({ part, value, spelling }: { part: "key" | "value"; value: Value; spelling?: string }) {
  // A text area would turn a carriage return into a line feed, so such a string is edited in its escaped form.
  const wasPlain = typeof value === "string" && !value.includes("\r");
  const [initial] = useState(wasPlain ? value : value === null ? "" : (isBare(value) && spelling) || toYAML(value));
  const [text, setText] = useState(initial);
  const [isPlain, setPlain] = useState(wasPlain);

  function commit(isEnter: boolean) {
    run((state) => {
      if (state.field?.part !== part) return state;
      const typed = isPlain ? text : fromYAML(text);
      if (part === "key") return commitKey(String(typed), isEnter)(state);
      const isRespelled = isBare(typed) && text !== initial && (text !== toYAML(typed) || initial !== toYAML(value));
      return commitValue(typed, isRespelled ? text.trim() : undefined)(state);
    });
  }

  return (
    <TextBox part={part} text={text} onChange={setText} onCommit={commit}>
      {part === "value" && (
        <p>
          <label>
            <input type="checkbox" checked={isPlain} onChange={(event) => setPlain(event.target.checked)} /> Plain text
          </label>
          {!isPlain && <span>{readingOf(text)}</span>}
        </p>
      )}
    </TextBox>
  );
}

/** Edits a comment. */
export function CommentField({ part, comment }: { part: CommentPart; comment: string }) {
  const [text, setText] = useState(comment);
  return (
    <TextBox part={part} text={text} onChange={setText} onCommit={() => commitComment(part, text)}>
      <p>{part === "comment" ? "The comment at the end of the line" : "The comment above; Shift+Enter adds a line"}</p>
    </TextBox>
  );
}

interface TextBoxProps {
  part: string;
  text: string;
  onChange(text: string): void;
  onCommit(isEnter: boolean): void;
  children: ReactNode;
}

function TextBox({ part, text, onChange, onCommit, children }: TextBoxProps) {
  const input = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    input.current!.select();
    input.current!.parentElement!.scrollIntoView({ block: "nearest" });
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") run(cancelField);
    else if (event.key === "Enter" && !event.shiftKey) onCommit(true);
    else if (event.key === "Tab" && part === "key") onCommit(true);
    else return;
    event.preventDefault();
  }

  function onBlur({ currentTarget, relatedTarget }: FocusEvent) {
    // Switching to another window, to copy something, does not end the edit.
    if (document.hasFocus() && !currentTarget.contains(relatedTarget)) onCommit(false);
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
        onChange={(event) => onChange(event.target.value)}
      />
      {children}
    </div>
  );
}

/** Whether a value is one whose spelling is typed as it stands, as `0644` and `1.10` are. */
const isBare = (value: Value) => kindOf(value) === "number" || kindOf(value) === "boolean";

/** Says what some YAML will become, so that `1.10` is not taken for text. */
function readingOf(text: string): string {
  try {
    const value = fromYAML(text);
    return value === null ? "Type text, a number, true, [] or {}" : `${kindOf(value)}: ${summaryOf(value)}`;
  } catch (error) {
    return messageOf(error);
  }
}
