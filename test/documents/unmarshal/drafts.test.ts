import { OrderedMap, produce } from "persistent-ordered-map";
import { marshal, t, unmarshal } from "persistent-ordered-map/unmarshal";
import { marshalYAML } from "persistent-ordered-map/yaml";

const schema = t.struct({ extra: t.any });

test("a draft is read as its value so far, so the result outlives the recipe", () => {
  let results;
  produce({ extra: OrderedMap.from([["a", 1]]) }, (draft) => {
    draft.extra.set("b", 2);
    const source = "extra:\n  a: 1 # kept\n";
    results = [
      unmarshal(draft, schema).extra,
      marshal(draft, schema).get("extra"),
      marshalYAML(draft, schema, { source }),
    ];
  });
  expect(results.slice(0, 2).map((map) => [...map.keys()].join())).toEqual(["a,b", "a,b"]);
  expect(results[2]).toBe("extra:\n  a: 1 # kept\n  b: 2\n");
});
