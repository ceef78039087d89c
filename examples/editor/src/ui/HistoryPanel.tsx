import { type History, redoLabels, undoLabels } from "persistent-ordered-map/history";
import { memo, useEffect, useRef } from "react";
import { travel } from "../state/editing";
import { run } from "../state/store";

/** Every step, oldest first. A click goes to the document as it was after that step. */
export const HistoryPanel = memo(function HistoryPanel({ history }: { history: History<unknown> }) {
  const done = undoLabels(history).reverse();
  const labels = ["Open the file", ...done, ...redoLabels(history)];
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    const element = list.current!;
    const current = element.children[done.length] as HTMLElement;
    // An observer is also called once at the start, so this keeps the current step in view after a step and a resize.
    const observer = new ResizeObserver(() => (element.scrollTop = current.offsetTop - element.clientHeight / 2));
    observer.observe(element);
    return () => observer.disconnect();
  }, [history]);

  return (
    <section className="card history" aria-label="History">
      <h2>History</h2>
      <ol ref={list}>
        {labels.map((label, step) => (
          <li key={step} className={step > done.length ? "undone" : undefined}>
            <button aria-current={step === done.length} onClick={() => run(travel(step - done.length))}>
              {label}
            </button>
          </li>
        ))}
      </ol>
    </section>
  );
});
