export default {
  // The library is linked from the checkout, where it would find a second Redux Toolkit, with an Immer of its own.
  resolve: { dedupe: ["@reduxjs/toolkit"] },
  server: { fs: { allow: ["../.."] } },
};
