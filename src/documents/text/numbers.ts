// How both formats read and write numbers.

/** An integer as a `number` when that is exact, and as a `bigint` otherwise. */
export function exactInteger(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A finite number as text that reads back as the same `number`. Past 2^53, bare digits would read as a `bigint`. */
export function numberText(value: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

/** The text of a number, with a decimal point if it is an integer and `old` had one. Typed readers tell 9.0 from 9. */
export function withPointOf(old: string, text: string): string {
  const fraction = /^[-+]?[\d_]*\.(\d*)$/.exec(old)?.[1];
  if (fraction === undefined || !/^-?\d+$/.test(text) || !Number.isSafeInteger(Number(text))) return text;
  return `${text}.${/^0+$/.test(fraction) ? fraction : "0"}`;
}
