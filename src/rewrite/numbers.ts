/** The text of a number, with a decimal point if it is an integer and `old` had one. Typed readers tell 9.0 from 9. */
export function withPointOf(old: string, text: string): string {
  const fraction = /^[-+]?[\d_]*\.(\d*)$/.exec(old)?.[1];
  if (fraction === undefined || !/^-?\d+$/.test(text) || !Number.isSafeInteger(Number(text))) return text;
  return `${text}.${/^0+$/.test(fraction) ? fraction : "0"}`;
}
