import { mismatch } from "../../base/describe.js";
import { isOrderedMap, type OrderedMap } from "../../map/ordered-map.js";

/** The same map with a narrower type. A value that fails the guard throws `INCOMPATIBLE_TYPES`, naming its key. O(n). */
export function assertValues<K, V, S extends V>(
  map: OrderedMap<K, V>,
  guard: (value: V, key: K) => value is S,
): OrderedMap<K, S> {
  if (!isOrderedMap(map)) throw mismatch("an OrderedMap", map);
  if (typeof guard !== "function") throw mismatch("a function that tests each value", guard);
  const misfit = map.find((value, key) => !guard(value, key));
  if (misfit) throw mismatch(`a value that passes ${guard.name || "the guard"}`, misfit[1], { path: [misfit[0]] });
  return map as OrderedMap<K, unknown> as OrderedMap<K, S>;
}
