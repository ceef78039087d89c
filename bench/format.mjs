// Figures as Markdown.

export const count = (number) => number.toLocaleString("en-US");

export const rounded = (number) => count(Number(number.toPrecision(number >= 100 ? 3 : 2)));

export function duration(ns) {
  if (ns === undefined) return "–";
  if (ns < 1e3) return `${rounded(ns)} ns`;
  return ns < 1e6 ? `${rounded(ns / 1e3)} µs` : `${rounded(ns / 1e6)} ms`;
}

export function bytes(amount) {
  if (amount < 1e4) return `${count(Math.round(amount))} B`;
  return amount < 1e6 ? `${rounded(amount / 1e3)} kB` : `${rounded(amount / 1e6)} MB`;
}

export const ratio = (number) => `${number < 10 ? number.toFixed(2) : rounded(number)}×`;

/** A speed-up, in bold where it is a loss. It is `NaN` where a rival has no figure. */
export function speedUp(number) {
  if (Number.isNaN(number)) return "–";
  return number < 1 ? `**${number < 0.1 ? `${number.toPrecision(1)}×` : ratio(number)}**` : ratio(number);
}

export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** The cell of a target: its bound, and whether the figure keeps it. */
export const atLeast = (figure, bound) => `≥ ${count(bound)}×: ${figure >= bound ? "met" : "**missed**"}`;
export const atMost = (figure, bound, unit = "×") =>
  `≤ ${count(bound)}${unit}: ${figure <= bound ? "met" : "**missed**"}`;
