import type { StructuredPatchHunk } from "diff";
import { memo, useEffect, useRef, useState } from "react";
import { messageOf } from "../document/messages";
import { counted } from "../document/text";
import type { Doc, OpenFile, Written } from "../file/open";
import { updateAliases } from "../state/editing";
import { run } from "../state/store";

const EDITING_PAUSE_MS = 120;
const LINES_SHOWN = 400;
const LINE_CLASSES: Record<string, string> = { "+": "added", "-": "removed", "@": "place" };

interface Props {
  file: OpenFile;
  doc: Doc;
}

/** The lines that saving would change. */
export const DiffPanel = memo(function DiffPanel({ file, doc }: Props) {
  const preview = usePreview({ file, doc });
  const isStale = preview?.file !== file || preview.doc !== doc;
  const { written, error } = preview?.file === file ? preview : {};
  const lines = written?.hunks?.flatMap(linesOf) ?? [];
  const count = (sign: string) => lines.filter((line) => line[0] === sign).length.toLocaleString("en-US");

  return (
    <section className="card changes" aria-label="Changes" aria-busy={isStale}>
      <h2>
        Changes{" "}
        <small>
          {isStale ? "updating…" : lines.length > 0 && `+${count("+")} −${count("-")} against ${file.name}`}
        </small>
      </h2>
      {!!written?.aliasEdits.length && (
        <p className="notice">
          You changed an anchored value. Its aliases keep the old one.
          <button disabled={isStale} onClick={() => run(updateAliases(written.aliasEdits))}>
            Update aliases
          </button>
        </p>
      )}
      {error && <p className="problem">This document cannot be saved: {error}</p>}
      {written && !written.hunks && <p className="hint">Too many lines differ to list them. You can still save.</p>}
      {written?.hunks?.length === 0 && <p className="hint">The text is the same as in {file.name}.</p>}
      <pre>
        {lines.slice(0, LINES_SHOWN).map((line, i) => (
          <div key={i} className={LINE_CLASSES[line[0]]}>
            {line}
          </div>
        ))}
        {lines.length > LINES_SHOWN && <div className="place">{counted(lines.length - LINES_SHOWN, "more line")}</div>}
      </pre>
    </section>
  );
});

const linesOf = (hunk: StructuredPatchHunk) => [`@@ line ${hunk.oldStart.toLocaleString("en-US")}`, ...hunk.lines];

/** The latest text that the worker has written. Versions that are outdated while it is busy are never sent to it. */
function usePreview({ file, doc }: Props) {
  const [preview, setPreview] = useState<Props & { written?: Written; error?: string }>();
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let isWanted = true;
    async function update() {
      if (!isWanted) return;
      const result = await file.write(doc).then(
        (written) => ({ written }),
        (error) => ({ error: messageOf(error) }),
      );
      setPreview({ file, doc, ...result });
    }
    const timer = setTimeout(() => (queue.current = queue.current.then(update)), EDITING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [file, doc]);
  return preview;
}
