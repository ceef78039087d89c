import { useState } from "react";
import { useDispatch } from "react-redux";
import { textOf, valueOf } from "./documents";
import { type Row, rows, select, useEditorState } from "./store";

/** The two things in a row that can be edited. */
export type Part = "key" | "value";

/** The selection, the open text field, and the commands that act on them. */
export type Editing = ReturnType<typeof useEditing>;

/** Holds what the user is doing. None of it belongs in the history. */
export function useEditing(report: (problem: string | undefined) => void) {
  const dispatch = useDispatch();
  const entities = useEditorState(select.selectEntities);
  const [wanted, setSelected] = useState(0);
  const [field, setField] = useState<{ id: string; part: Part }>();
  const clamp = (index: number) => Math.max(0, Math.min(index, entities.size - 1));
  const selected = clamp(wanted);
  const selectedId = entities.keyAt(selected);

  function changesFor(row: Row, part: Part, text: string): Partial<Row> {
    if (part === "value") return text === textOf(row.value) ? {} : { value: valueOf(text, row.value) };
    if (text !== row.id && entities.has(text))
      throw new Error(`Row ${entities.indexOf(text) + 1} has that key already.`);
    return { id: text };
  }

  return {
    selected,
    field,
    select: (index: number) => setSelected(Math.max(0, index)),
    open: (part: Part, id = selectedId) => id !== undefined && setField({ id, part }),
    close: () => setField(undefined),
    remove: (id = selectedId) => id !== undefined && dispatch(rows.removed(id)),

    move(index: number, id = selectedId, drag?: string) {
      if (id === undefined) return;
      dispatch({ ...rows.moved({ id, index: clamp(index) }), meta: { drag } });
      setSelected(clamp(index));
    },

    add() {
      let number = 1;
      while (entities.has(`new-${number}`)) number++;
      const entity = { id: `new-${number}`, value: "" };
      const index = Math.min(selected + 1, entities.size);
      dispatch(rows.inserted({ index, entity }));
      setSelected(index);
      setField({ id: entity.id, part: "key" });
    },

    /** Text that cannot be taken stays in its field, to be mended. */
    commit(row: Row, part: Part, text: string) {
      try {
        dispatch(rows.updated({ id: row.id, changes: changesFor(row, part, text) }));
        report(undefined);
        setField(undefined);
      } catch (error) {
        report((error as Error).message);
      }
    },
  };
}
