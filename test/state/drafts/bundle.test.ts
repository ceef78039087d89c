import { buildSync } from "esbuild";

/** The minified bundle of a program that uses one export of the built package. */
function bundleOf(name, entry) {
  const contents = `export { ${name} } from "persistent-ordered-map${entry}";`;
  const options = { bundle: true, minify: true, format: "esm", write: false, external: ["@reduxjs/toolkit"] };
  return buildSync({ ...options, stdin: { contents, resolveDir: "." } }).outputFiles[0].text;
}

// One text from each file of src/state/drafts that has code to run when it is loaded, or a class.
const TRACES = ["immer-draftable", "being frozen or sealed", "getOrInsertComputed", "storedKey(", "recipe has ended"];

test.each([
  ["OrderedMap", "", []],
  ["merge3, dehydrate", "", []],
  ["undoable", "/history", []],
  ["createOrderedAdapter, immutableCheck, persistTransform", "/redux", []],
  ["createOrderedStorage", "/zustand", []],
  ["produce", "", TRACES],
  ["draftReducer", "/redux", TRACES],
  ["createOrderedSlice", "/redux", TRACES],
])("a bundle of %s holds the code of drafts only if it needs it", (name, entry, expected) => {
  const bundle = bundleOf(name, entry);
  expect(TRACES.filter((trace) => bundle.includes(trace))).toEqual(expected);
});
