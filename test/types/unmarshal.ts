import type { MapSA, OrderedMap, Value } from "persistent-ordered-map";
import { type Infer, marshal, type Schema, t, unmarshal, type Unmarshaler } from "persistent-ordered-map/unmarshal";
import { unmarshalYAML } from "persistent-ordered-map/yaml";
import * as v from "valibot";
import { z } from "zod";
import { typeOf } from "./same.js";

const Step = t.struct({
  label: t.field(t.string, { aliases: ["name"], omitEmpty: true }),
  commands: t.field(t.strings, { key: "command", required: true }),
  timeout: t.optional(t.int),
  note: t.field(t.optional(t.string), { key: "comment" }),
  retries: t.field(t.optional(t.int), { default: 2 }),
  env: t.optional(t.map(t.string)),
  anything: t.any,
  rest: t.inline(t.map(t.any)),
});
interface ByHand {
  label: string;
  commands: string[];
  timeout?: number;
  note?: string;
  retries: number;
  env?: OrderedMap<string, string>;
  anything: unknown;
  rest: MapSA;
}
declare const step: Infer<typeof Step>;
typeOf(step).is<ByHand>();
typeOf(unmarshalYAML("", Step)).is<ByHand>();
typeOf(marshal(step, Step)).is<Value>();

declare class Custom implements Unmarshaler {
  unmarshalOrdered(source: Value): void;
}
typeOf(unmarshal(0, t.oneOf(t.literal("a", 1, null), t.list(t.bigint)))).is<"a" | 1 | null | bigint[]>();
typeOf(unmarshal(0, t.record(t.boolean))).is<Record<string, boolean>>();
typeOf(unmarshal(0, t.slice)).is<Value[]>();
typeOf(unmarshal(0, t.instance(Custom))).is<Custom>();
typeOf(unmarshal(0, t.standard(z.string().transform(Number)))).is<number>();
typeOf(unmarshal(0, t.standard(v.array(v.string())))).is<string[]>();
typeOf(unmarshal(0, t.struct({ a: t.inline(t.struct({ b: t.int })), c: t.int }))).is<{ a: { b: number }; c: number }>();

interface Tree {
  children: Tree[];
}
const Tree: Schema<Tree> = t.lazy(() => t.struct({ children: t.list(Tree) }));
typeOf(unmarshal(0, Tree)).is<Tree>();

// @ts-expect-error a field is no schema
t.list(t.field(t.int));
// @ts-expect-error a default of another type
t.field(t.int, { default: "1" });
// @ts-expect-error a list cannot be inlined
t.inline(t.strings);
// @ts-expect-error the class has no unmarshalOrdered
t.instance(Date);
// @ts-expect-error a value of another type
marshal({ ...step, timeout: "soon" }, Step);
// @ts-expect-error a schema of another type
export const wrong: Schema<Tree> = t.struct({ children: t.strings });
