/** Folds 32 bits into a running hash, so that each of them can change every bit of the result. */
export function mix(hash: number, bits: number): number {
  let mixed = hash ^ bits;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}
