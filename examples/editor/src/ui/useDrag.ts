import { type PointerEvent, useState } from "react";
import type { Place } from "../document/edits";
import type { Path } from "../document/paths";
import { rowAt } from "../document/rows";
import { dropPlace, moveTo } from "../state/moving";
import { select, selectedPaths } from "../state/navigation";
import { getState, run, subscribe } from "../state/store";
import { INDENT, ROW_HEIGHT } from "./RowView";

const SLACK = 5;
const EDGE = 24;

/** A place, and the number of the row above which its marker is drawn. */
type Drop = Place & { gap: number };

/** Drags the selected rows. Only a marker moves until they are dropped, so a drag is one edit. */
export function useDrag() {
  const [drop, setDrop] = useState<Drop>();

  function onPointerDown(down: PointerEvent<HTMLElement>) {
    const [tree, target] = [down.currentTarget, down.target as Element];
    if (down.button !== 0 || down.shiftKey || down.ctrlKey || down.metaKey) return;
    if (!target.closest(".row") || target.closest(".field")) return;
    // A finger scrolls, unless it holds the handle.
    if (down.pointerType === "touch" && !target.matches(".handle")) return;
    // This ends an open edit before the selection changes.
    tree.focus();
    const rowsDownTo = (y: number) => (y - tree.getBoundingClientRect().top + tree.scrollTop) / ROW_HEIGHT;
    const index = Number(target.closest(".row")!.id.replace("row-", ""));
    if (!getState().selected.has(index)) run(select(index));
    if (index === 0) return;

    const state = getState();
    const listeners = new AbortController();
    let pointer: { clientX: number; clientY: number } = down;
    let dragged: { paths: Path[]; depth: number } | undefined;
    let current: Drop | undefined;

    function follow() {
      if (listeners.signal.aborted) return;
      const { top, bottom } = tree.getBoundingClientRect();
      const y = pointer.clientY;
      tree.scrollTop += (Math.max(0, y - (bottom - EDGE)) - Math.max(0, top + EDGE - y)) / 2;
      aim();
      requestAnimationFrame(follow);
    }

    function aim() {
      const { top, bottom } = tree.getBoundingClientRect();
      const nearest = Math.round(rowsDownTo(Math.max(top, Math.min(pointer.clientY, bottom))));
      const gap = Math.max(1, Math.min(nearest, state.outline.height));
      const depth = dragged!.depth + Math.trunc((pointer.clientX - down.clientX) / (2 * INDENT));
      const place = dropPlace(state, dragged!.paths, gap, depth);
      setDrop((current = place && { ...place, gap }));
    }

    function onMove(event: MouseEvent) {
      pointer = event;
      if (dragged || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < SLACK) return;
      dragged = { paths: selectedPaths(state), depth: rowAt(state.outline, index).path.length };
      // The click that ends the drag then goes to the tree, and not to a row.
      tree.setPointerCapture(down.pointerId);
      follow();
    }

    function onUp() {
      if (dragged) aim();
      stop();
      if (current) run(moveTo(current));
    }

    // Any other change, such as an undo or Escape, cancels the drag.
    const unsubscribe = subscribe(stop);
    function stop() {
      unsubscribe();
      listeners.abort();
      setDrop(undefined);
    }
    addEventListener("pointermove", onMove, listeners);
    addEventListener("pointerup", onUp, listeners);
    addEventListener("pointercancel", stop, listeners);
  }

  return { drop, onPointerDown };
}
