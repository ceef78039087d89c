import { mismatch } from "../data/describe.js";
import type { OrderedMap } from "../map/ordered-map.js";

/** The same map with a narrower type. A value that fails the guard throws `INCOMPATIBLE_TYPES`, naming its key. O(n). */
export function assertValues<K, V, S extends V>(
  map: OrderedMap<K, V>,
  guard: (value: V, key: K) => value is S,
): OrderedMap<K, S> {
  const misfit = map.find((value, key) => !guard(value, key));
  if (misfit) throw mismatch(`a value that passes ${guard.name || "the guard"}`, misfit[1], { path: [misfit[0]] });
  return map as OrderedMap<K, unknown> as OrderedMap<K, S>;
}
