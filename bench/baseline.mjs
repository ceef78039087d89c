// A module hook that takes this package from another checkout, and all else from here.

import { resolve as resolvePath } from "node:path";
import { pathToFileURL } from "node:url";

let parentURL;

export function initialize(folder) {
  parentURL = pathToFileURL(resolvePath(folder, "package.json")).href;
}

export function resolve(specifier, context, next) {
  const isOurs = specifier.split("/")[0] === "persistent-ordered-map";
  return next(specifier, isOurs ? { ...context, parentURL } : context);
}
