import type { MouseEvent } from "react";
import { containerOf } from "../document/paths";
import type { Row } from "../document/rows";
import { counted, kindOf, summaryOf } from "../document/text";
import type { Notes } from "../file/notes";
import { editComment } from "../state/comments";
import { editKey, editValue } from "../state/editing";
import { select, toggleFold } from "../state/navigation";
import type { State } from "../state/state";
import { run } from "../state/store";
import { CommentField, Field } from "./Field";

/** The height of every row, in pixels. */
export const ROW_HEIGHT = 28;
/** The width of one level of nesting, in pixels. */
export const INDENT = 20;

/** One row, at its place in the tree. React shows every string as text, never as markup. */
export function RowView({ row: { index, path, node }, notes, state }: { row: Row; notes: Notes; state: State }) {
  const isCursor = index === state.cursor;
  const field = isCursor ? state.field : undefined;
  const canFold = index > 0 && (node.isFolded || node.height > 1);
  const isStream = state.file.format === "stream";

  let label = String(node.key);
  if (index === 0) label = state.name;
  else if (isStream && path.length === 1) label = `document ${Number(node.key) + 1}`;
  else if (label === "") label = '""';
  const summary =
    isStream && index === 0 ? counted((node.value as []).length, "document") : summaryOf(node.value, notes.text);

  function onClick({ shiftKey, ctrlKey, metaKey, target }: MouseEvent) {
    if ((target as Element).closest(".field")) return;
    run(select(index, shiftKey ? "range" : ctrlKey || metaKey ? "toggle" : undefined));
    if ((target as Element).matches(".fold")) run(toggleFold);
  }

  return (
    <div
      id={`row-${index}`}
      role="treeitem"
      aria-level={path.length + 1}
      aria-expanded={canFold ? !node.isFolded : undefined}
      aria-selected={state.selected.has(index)}
      className={isCursor ? "row cursor" : "row"}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
      onClick={onClick}
    >
      <span className="handle" title="Drag to move" />
      <span className="guides" style={{ width: path.length * INDENT }}>
        {canFold && <span className="fold" />}
      </span>
      {field?.part === "key" ? (
        <Field part="key" value={node.key} />
      ) : (
        <span className={typeof node.key === "number" ? "key index" : "key"} onDoubleClick={() => run(editKey)}>
          <Marked text={label} query={typeof path.at(-1) === "string" ? state.query : ""} />
        </span>
      )}
      {field?.part === "value" ? (
        <Field part="value" value={node.value} spelling={notes.text} />
      ) : containerOf(node.value) ? (
        <span className="value size" onDoubleClick={() => run(editValue)}>
          {summary}
        </span>
      ) : (
        <span className={`value ${kindOf(node.value)}`} title={summary} onDoubleClick={() => run(editValue)}>
          <Marked text={summary} query={state.query} />
        </span>
      )}
      {field?.part === "comment" || field?.part === "commentAbove" ? (
        <CommentField part={field.part} comment={field.typed ?? field.comment!} />
      ) : (
        !field &&
        (["commentAbove", "comment"] as const).map(
          (part) =>
            notes[part] && (
              <span key={part} className={`note ${part}`} title={notes[part]} onDoubleClick={() => editComment(part)}>
                {notes[part].replaceAll("\n", " ↵ ")}
              </span>
            ),
        )
      )}
    </div>
  );
}

function Marked({ text, query }: { text: string; query: string }) {
  const start = query ? text.toLowerCase().indexOf(query.toLowerCase()) : -1;
  if (start < 0) return text;
  const end = start + query.length;
  return (
    <>
      {text.slice(0, start)}
      <mark>{text.slice(start, end)}</mark>
      {text.slice(end)}
    </>
  );
}
