export default {
  // Without the worker as an entry, its dependencies are found late, and the page reloads.
  optimizeDeps: { entries: ["index.html", "src/file/worker.ts"] },
  // The library is linked from the checkout.
  server: { fs: { allow: ["../.."] } },
};
