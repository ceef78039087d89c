import { useEffect, useRef, useState } from "react";
import type { Row } from "../document/rows";
import type { Notes } from "../file/notes";
import type { Doc, OpenFile } from "../file/open";

const idOf = ({ path }: Row) => JSON.stringify(path);

/** The spellings and comments of the rows in view. Until the worker answers, a row keeps those that it had. */
export function useNotes(file: OpenFile, doc: Doc, rows: Row[]) {
  const [known, setKnown] = useState<{ file: OpenFile; doc: Doc; rows: Row[]; notes: Notes[] }>();
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let isWanted = true;
    queue.current = queue.current.then(async () => {
      if (!isWanted) return;
      const paths = rows.map(({ path }) => path);
      // The Changes panel reports a document that cannot be written.
      setKnown({ file, doc, rows, notes: await file.notes(doc, paths).catch(() => []) });
    });
    return () => void (isWanted = false);
  }, [file, doc, rows]);

  const indexes = new Map(known?.file === file ? known.rows.map((row, i) => [idOf(row), i]) : []);
  function notesOf(row: Row): Notes {
    const index = indexes.get(idOf(row));
    if (!known || index === undefined) return {};
    const notes = known.notes[index];
    return Object.is(known.rows[index].node.value, row.node.value) ? { ...notes } : { ...notes, text: undefined };
  }
  return { notesOf, isStale: known?.file !== file || known.doc !== doc || known.rows !== rows };
}
