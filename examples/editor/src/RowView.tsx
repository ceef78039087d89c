import { type KeyboardEvent, type PointerEvent, useRef } from "react";
import { textOf } from "./documents";
import type { Row } from "./store";
import type { Editing, Part } from "./useEditing";

interface Props {
  row: Row;
  index: number;
  height: number;
  editing: Editing;
  isDragged: boolean;
  onGrab: (event: PointerEvent) => void;
}

/** One row, at its place in the list. */
export function RowView({ row, index, height, editing, isDragged, onGrab }: Props) {
  function cell(part: Part, text: string) {
    const isOpen = editing.field?.id === row.id && editing.field.part === part;
    const isYAML = part === "value" && typeof row.value !== "string";
    return (
      <div role="gridcell" className={isYAML ? `${part} yaml` : part} onDoubleClick={() => editing.open(part, row.id)}>
        {isOpen ? (
          <Field
            label={part}
            text={text}
            onCommit={(edited) => editing.commit(row, part, edited)}
            onCancel={editing.close}
          />
        ) : (
          <span>{text}</span>
        )}
      </div>
    );
  }

  return (
    <div
      id={`row-at-${index}`}
      role="row"
      aria-rowindex={index + 1}
      aria-selected={index === editing.selected}
      className={isDragged ? "row dragged" : "row"}
      style={{ top: index * height, height }}
      onPointerDown={() => editing.select(index)}
    >
      <span className="handle" title="Drag to reorder" onPointerDown={onGrab} />
      <span className="number">{(index + 1).toLocaleString("en-US")}</span>
      {cell("key", row.id)}
      {cell("value", textOf(row.value))}
      <button className="remove" tabIndex={-1} aria-label={`Delete ${row.id}`} onClick={() => editing.remove(row.id)}>
        ×
      </button>
    </div>
  );
}

function Field(props: { label: string; text: string; onCommit: (text: string) => void; onCancel: () => void }) {
  const isCancelled = useRef(false);

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") {
      isCancelled.current = true;
      props.onCancel();
    } else if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      props.onCommit(event.currentTarget.value);
    }
  }

  return (
    <textarea
      aria-label={props.label}
      autoFocus
      spellCheck={false}
      rows={Math.min(8, props.text.split("\n").length)}
      defaultValue={props.text}
      onFocus={(event) => event.target.select()}
      onKeyDown={onKeyDown}
      onBlur={(event) => isCancelled.current || props.onCommit(event.target.value)}
    />
  );
}
