/**
 * A storage over `texts`. `before(method, key, text)` sees each call first, and may throw. An asynchronous one does its
 * work after `before` has finished.
 */
export function diskOf({ isAsync = false, texts = new Map(), before = (..._call): unknown => undefined } = {}) {
  const method = (name, run) => {
    if (isAsync) return async (key, text?) => (await disk.before(name, key, text), run(key, text));
    return (key, text?) => (disk.before(name, key, text), run(key, text));
  };
  const disk = {
    texts,
    before,
    written: 0,
    getItem: method("getItem", (key) => texts.get(key) ?? null),
    setItem: method("setItem", (key, text) => void ((disk.written += text.length), texts.set(key, text))),
    removeItem: method("removeItem", (key) => void texts.delete(key)),
  };
  return disk;
}

/** The characters in a disk's keys and texts. */
export const sizeOf = (texts) => [...texts].reduce((sum, [key, text]) => sum + key.length + text.length, 0);

/** Lets every promise that waits for no timer finish. */
export const idle = () => new Promise((resolve) => setImmediate(resolve));
