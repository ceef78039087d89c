import { numbered } from "../support.js";

test("busy small maps need no WeakRef", () => {
  const { WeakRef } = globalThis;
  delete globalThis.WeakRef;
  try {
    const sums = Array.from({ length: 40 }, () => {
      const map = numbered(20);
      return Array.from({ length: 500 }, (_, i) => map.get(i % 20)).reduce((sum, value) => sum + value);
    });
    expect(new Set(sums)).toEqual(new Set([25 * 190]));
  } finally {
    globalThis.WeakRef = WeakRef;
  }
});
