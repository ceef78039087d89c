// The words that YAML 1.1 has for booleans, beside `true` and `false`. Ansible and Compose files use them.

const PAIRS = [
  ["yes", "no"],
  ["Yes", "No"],
  ["YES", "NO"],
  ["on", "off"],
  ["On", "Off"],
  ["ON", "OFF"],
];

const PAIR_OF = new Map<unknown, string[]>(PAIRS.flatMap((pair) => pair.map((word) => [word, pair])));

/** The boolean that a value spells, if it is one of the words. */
export function meaningOfWord(value: unknown): boolean | undefined {
  const pair = PAIR_OF.get(value);
  return pair && value === pair[0];
}

/** The word for a boolean in the style of `model`, if that is one of the words. */
export function wordLike(model: unknown, meaning: boolean): string | undefined {
  return PAIR_OF.get(model)?.[meaning ? 0 : 1];
}
