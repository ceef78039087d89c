// Jest and Vitest print with versions of `pretty-format`, which calls a value's `toJSON` and then sorts its keys. That
// hides a map's order and the types of its keys. This plugin prints a map in the way that they print a native `Map`.

import { type AnyMap, hasMapBrand } from "../../base/kinds.js";

/** The settings of the snapshot printer that a map's layout depends on. */
type PrinterConfig = {
  readonly indent: string;
  readonly maxDepth: number;
  readonly min: boolean;
  readonly spacingInner: string;
  readonly spacingOuter: string;
};

// This is an alias because it is not public: TypeScript can write an alias out in a user's declaration file.
/** A plugin for the snapshot printer of Jest and Vitest. */
type SnapshotSerializer = {
  /** Whether `value` is an `OrderedMap`. */
  test(value: unknown): boolean;
  /** The text of a map. The test runner supplies the arguments. */
  serialize<Config extends PrinterConfig>(
    map: unknown,
    config: Config,
    indentation: string,
    depth: number,
    ancestors: unknown[],
    print: (value: unknown, config: Config, indentation: string, depth: number, ancestors: unknown[]) => string,
  ): string;
};

/** Makes snapshots show a map's entries in order, with any kind of key. Pass it to `expect.addSnapshotSerializer`. */
export const snapshotSerializer: SnapshotSerializer = {
  test: hasMapBrand,
  serialize(map, config, indentation, depth, ancestors, print) {
    if (ancestors.includes(map)) return "[Circular]";
    if (depth >= config.maxDepth) return "[OrderedMap]";
    const inner = indentation + config.indent;
    const path = [...ancestors, map];
    const show = (value: unknown): string => print(value, config, inner, depth + 1, path);
    const lines = Array.from(map as AnyMap, ([key, value]) => `${inner}${show(key)} => ${show(value)}`);
    if (lines.length === 0) return "OrderedMap {}";
    const body = lines.join(`,${config.spacingInner}`) + (config.min ? "" : ",");
    return `OrderedMap {${config.spacingOuter}${body}${config.spacingOuter}${indentation}}`;
  },
};
