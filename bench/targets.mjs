// Targets for our speed against another library, or against a baseline.

import { atLeast, geometricMean, ratio } from "./format.mjs";
import { OURS } from "./libraries.mjs";

/** The geometric mean of our speed against a rival, over the figures with these labels. */
export const speedAgainst = (results, rival, labels) =>
  geometricMean(labels.map((label) => results[rival][label] / results[OURS][label]));

/** Rows for targets of the form `[name, labels, rival, bound]`. Those against a baseline that is not there are left out. */
export const speedTargets = (results, targets) =>
  targets
    .filter(([, , rival]) => rival in results)
    .map(([name, labels, rival, bound]) => {
      const speed = speedAgainst(results, rival, labels);
      return [`${name}, against ${rival}`, ratio(speed), atLeast(speed, bound)];
    });
