import { type AnyMap, kindOf } from "../../base/kinds.js";
import { forEachMember } from "../../base/members.js";
import { PairMemo } from "../../base/memo.js";
import { invalidKey, propertyName, sharesText } from "../../base/records.js";
import { walk } from "../../base/trail.js";
import { editorOf } from "./editors.js";

const isMapping = (value: unknown): boolean => kindOf(value) === "ordered" || kindOf(value) === "record";

/**
 * Lays each layer over `base`, as configuration files are layered. Mappings merge at every depth: a key keeps its
 * first place, and a mapping keeps the earlier one's kind. Any other value, `null` too, is replaced. A member that
 * is `undefined` is skipped, and so is a layer that is `null` or `undefined`. It takes time in proportion to the layers.
 */
export function mergeDeep<T>(base: T, ...layers: readonly unknown[]): T {
  return walk((trail) => {
    const known = new PairMemo<unknown>();

    function merged(earlier: unknown, later: unknown): unknown {
      if (earlier === later || !isMapping(later)) return later;
      const under = isMapping(earlier) ? earlier : undefined;
      const remembered = known.get(under, later);
      if (remembered) return remembered;

      // A mapping with nothing under it is edited itself, to leave out its undefined members.
      const editor = editorOf(under ?? later)!;
      let isChanged = false;
      trail.enter(later);
      forEachMember(later, kindOf(later), (member, givenKey) => {
        trail.at(givenKey);
        const key = editor.kind === "object" ? propertyName(givenKey) : givenKey;
        const isLost = editor.kind === "object" && kindOf(later) === "ordered" && sharesText(givenKey, later as AnyMap);
        if (isLost || !editor.accepts(key)) throw invalidKey(givenKey, trail);
        const current = editor.indexOf(key) < 0 ? undefined : editor.get(key);
        if (member !== undefined) {
          const result = merged(under && current, member);
          if (Object.is(result, current)) return;
          editor.set(key, result);
        } else {
          if (under) return;
          editor.delete(key);
        }
        isChanged = true;
      });
      trail.leave();
      return known.set(under, later, isChanged ? editor.finish() : (under ?? later));
    }

    return layers.reduce(
      (result, layer) => (layer === null || layer === undefined ? result : merged(result, layer)),
      base,
    ) as T;
  });
}
