import { type KeyboardEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { rowAt, rowsBetween } from "../document/rows";
import type { State } from "../state/state";
import { INDENT, ROW_HEIGHT, RowView } from "./RowView";
import { treeAction } from "./shortcuts";
import { useDrag } from "./useDrag";
import { useNotes } from "./useNotes";

const SPARE_ROWS = 4;

/** The rows in view. The rest is empty space. */
export function Tree({ state }: { state: State }) {
  const { outline, cursor, selected, field } = state;
  const tree = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [page, setPage] = useState(0);
  const { drop, onPointerDown } = useDrag();

  const start = Math.max(0, top - SPARE_ROWS);
  const end = top + page + SPARE_ROWS;
  const inView = useMemo(() => rowsBetween(outline, start, end), [outline, start, end]);
  // The cursor's row stays when it is scrolled away, or an open text field would lose its text.
  const cursorRow = useMemo(() => rowAt(outline, cursor), [outline, cursor]);
  const rows = useMemo(
    () => (cursor < start ? [cursorRow, ...inView] : cursor >= end ? [...inView, cursorRow] : inView),
    [inView, cursorRow],
  );
  const { notesOf, isStale } = useNotes(state.file, state.history.present, rows);

  useEffect(() => {
    const element = tree.current!;
    const observer = new ResizeObserver(() => setPage(Math.floor(element.clientHeight / ROW_HEIGHT)));
    observer.observe(element);
    element.focus();
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = tree.current!;
    const offset = cursor * ROW_HEIGHT;
    element.scrollTop = Math.min(offset, Math.max(element.scrollTop, offset + ROW_HEIGHT - element.clientHeight));
    // A text field that has closed leaves the keyboard with nobody.
    if (!field && document.activeElement === document.body) element.focus();
  }, [cursor, selected, field]);

  function onKeyDown(event: KeyboardEvent) {
    const action = event.target === tree.current && treeAction(event.nativeEvent, page);
    if (!action) return;
    event.preventDefault();
    action();
  }

  return (
    <div
      ref={tree}
      id="tree"
      role="tree"
      aria-label={state.name}
      aria-multiselectable
      aria-busy={isStale}
      aria-activedescendant={`row-${cursor}`}
      tabIndex={0}
      onScroll={(event) => setTop(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
    >
      <div style={{ height: (outline.height + 1) * ROW_HEIGHT }}>
        {rows.map((row) => (
          <RowView key={row.index} row={row} notes={notesOf(row)} state={state} />
        ))}
        {drop && (
          <div className="drop" style={{ top: drop.gap * ROW_HEIGHT, left: (drop.parent.length + 2) * INDENT }} />
        )}
      </div>
    </div>
  );
}
