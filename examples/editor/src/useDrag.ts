import { nanoid } from "@reduxjs/toolkit";
import { type PointerEvent, type RefObject, useEffect, useEffectEvent, useRef, useState } from "react";

const EDGE = 40;
const FRAME_MS = 16;

/** Follows a dragged row, and scrolls while the pointer is near an edge. `onMove` gets the offset within the list. */
export function useDrag(
  list: RefObject<HTMLElement | null>,
  onMove: (id: string, offset: number, drag: string) => void,
) {
  const [drag, setDrag] = useState<{ id: string; name: string }>();
  const pointerY = useRef(0);

  const follow = useEffectEvent((scrolls: boolean) => {
    const element = list.current!;
    const { top, bottom } = element.getBoundingClientRect();
    const y = pointerY.current;
    if (scrolls) element.scrollTop += (Math.max(0, y - (bottom - EDGE)) - Math.max(0, top + EDGE - y)) / 2;
    onMove(drag!.id, element.scrollTop + Math.max(0, Math.min(y, bottom - 1) - top), drag!.name);
  });

  useEffect(() => {
    if (!drag) return;
    const timer = setInterval(() => follow(true), FRAME_MS);
    const listeners = new AbortController();
    const { signal } = listeners;
    const onPointerMove = (event: MouseEvent) => {
      pointerY.current = event.clientY;
      follow(false);
    };
    window.addEventListener("pointermove", onPointerMove, { signal });
    for (const type of ["pointerup", "pointercancel", "blur"])
      window.addEventListener(type, () => setDrag(undefined), { signal });
    return () => {
      clearInterval(timer);
      listeners.abort();
    };
  }, [drag]);

  function startDrag(id: string, event: PointerEvent) {
    if (event.button !== 0) return;
    pointerY.current = event.clientY;
    setDrag({ id, name: nanoid() });
  }

  return { draggedId: drag?.id, startDrag };
}
