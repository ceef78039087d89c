import { type KeyboardEvent, useEffect, useLayoutEffect, useRef, useState } from "react";
import { RowView } from "./RowView";
import { select, useEditorState } from "./store";
import { useDrag } from "./useDrag";
import type { Editing } from "./useEditing";

const ROW_HEIGHT = 36;
const SPARE_ROWS = 4;

/** The rows in view. The rest is empty space, so any number of rows costs the same. */
export function RowList({ editing }: { editing: Editing }) {
  const list = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ top: 0, height: 0 });
  const start = Math.max(0, Math.floor(view.top / ROW_HEIGHT) - SPARE_ROWS);
  const end = Math.ceil((view.top + view.height) / ROW_HEIGHT) + SPARE_ROWS;
  const total = useEditorState(select.selectTotal);
  const visible = useEditorState((state) => select.selectRange(state, start, end));
  const { draggedId, startDrag } = useDrag(list, (id, offset, drag) =>
    editing.move(Math.floor(offset / ROW_HEIGHT), id, drag),
  );
  const { selected, field } = editing;

  const measure = () => setView({ top: list.current!.scrollTop, height: list.current!.clientHeight });
  useEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(list.current!);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = list.current!;
    const top = selected * ROW_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
    if (!field) element.focus();
  }, [selected, field]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== list.current || event.ctrlKey || event.metaKey) return;
    const page = Math.floor(view.height / ROW_HEIGHT);
    const go = (index: number) => () =>
      event.altKey ? editing.move(index) : editing.select(Math.min(index, total - 1));
    const commands: Record<string, (() => void) | undefined> = {
      ArrowUp: go(selected - 1),
      ArrowDown: go(selected + 1),
      PageUp: go(selected - page),
      PageDown: go(selected + page),
      Home: go(0),
      End: go(total - 1),
      F2: () => editing.open("key"),
      Enter: () => editing.open("value"),
      Delete: () => editing.remove(),
      Backspace: () => editing.remove(),
      n: editing.add,
    };
    const command = commands[event.key];
    if (!command) return;
    event.preventDefault();
    command();
  }

  return (
    <div
      ref={list}
      className="list"
      role="grid"
      aria-label="Rows"
      aria-rowcount={total}
      aria-activedescendant={`row-at-${selected}`}
      tabIndex={0}
      onScroll={measure}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: total * ROW_HEIGHT }}>
        {visible.map((row, i) => (
          <RowView
            key={row.id}
            row={row}
            index={start + i}
            height={ROW_HEIGHT}
            editing={editing}
            isDragged={row.id === draggedId}
            onGrab={(event) => startDrag(row.id, event)}
          />
        ))}
      </div>
      {total === 0 && <p className="hint">No rows. Add one, or import a YAML mapping.</p>}
    </div>
  );
}
