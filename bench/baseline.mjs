// A module hook that takes this package from the checkout that BENCH_BASELINE names, and all else from here.

import { resolve as resolvePath } from "node:path";
import { pathToFileURL } from "node:url";

export function resolve(specifier, context, next) {
  if (specifier.split("/")[0] !== "persistent-ordered-map") return next(specifier, context);
  const parentURL = pathToFileURL(resolvePath(process.env.BENCH_BASELINE, "package.json")).href;
  return next(specifier, { ...context, parentURL });
}
