// Reads users' data as a YAML document. New text, nodes and rewrites all start here, so they accept and refuse alike.

import { describe } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import { fold, type Folder } from "../../../nested/values/fold.js";
import { DEFAULT_MAX_EXPANDED_NODES, DEPTH_CEILING, repeatedValues } from "../limits.js";
import { isPackageInput } from "../parse/from-nodes.js";
import { decodeYAML } from "../read/decode.js";
import { writableTag } from "../tags.js";

// Counting shared parts takes a walk of its own, which only a result that nears the limit needs.
const NODES_UNCHECKED = DEFAULT_MAX_EXPANDED_NODES / 10;

/** Builds a result from the leaves of a YAML document up. */
export interface YAMLFolder<T> extends Pick<Folder<T>, "scalar" | "sequence" | "mapping"> {
  /** `tag` is in its short form, and `content` has no tag. */
  tagged(tag: string, content: T): T;
  isTagged(result: T): boolean;
}

/** Folds anything that `encodeYAML` takes. */
export function foldYAML<T>(data: unknown, folder: YAMLFolder<T>): T {
  let nodes = 0;
  const counted = (members: T[]): T[] => {
    const wasSmall = nodes < NODES_UNCHECKED;
    nodes += members.length;
    if (wasSmall && nodes >= NODES_UNCHECKED) checkSharing(data);
    return members;
  };
  const checking: Folder<T> = {
    // Nodes, as `shallow` gives them, have a `toJSON` that knows neither our rules nor their aliases.
    open: (instance) => (isPackageInput(instance) ? decodeYAML(instance) : undefined),
    scalar: folder.scalar,
    sequence: (items, trail) => folder.sequence(counted(items), trail),
    mapping: (keys, values, trail) => folder.mapping(keys, counted(values), trail),
    tagged(tag, foldContent, trail) {
      const content = foldContent();
      if (folder.isTagged(content)) {
        throw trail.error("UNSUPPORTED_SOURCE", `a YAML node can have only one tag, but ${tag} is around another`);
      }
      const short = writableTag(tag);
      if (short) return folder.tagged(short, content);
      const problem = `expected a tag such as !Ref, other than a core tag such as !!str, found ${describe(tag)}`;
      throw trail.error("UNSUPPORTED_SOURCE", problem);
    },
  };
  return fold(data, checking, DEPTH_CEILING);
}

/** Throws if writing out the shared parts of some data would add more than `limit` nodes. */
export function checkSharing(value: unknown, limit = DEFAULT_MAX_EXPANDED_NODES): void {
  if (repeatedValues(value) <= limit) return;
  const problem = `writing out the parts that this data shares would add more than ${limit} nodes`;
  throw new OrderedError("LIMIT_EXCEEDED", problem);
}
