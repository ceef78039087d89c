import { MapMaker } from "../map/map-maker.js";
import { fold } from "./fold.js";
import { Tagged, type Value } from "./value.js";

/** The `Value` that the encoders would write for some data. */
export function toValue(data: unknown): Value {
  const maker = new MapMaker();
  return fold<Value>(data, {
    sharesResults: true,
    scalar: (value) => value,
    sequence: (items) => Object.freeze(items),
    mapping: (keys, values) => maker.make(keys, values, 0, keys.length),
    tagged: (tag, content) => new Tagged(tag, content()),
  });
}
