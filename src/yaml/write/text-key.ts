// In a `Document` with merges on, the `yaml` package writes every string `<<` bare, whatever quotes its node asks for,
// and so turns a text key into a merge. Only a `!!str` tag prevents that. Other documents should not get the tag, and a
// node learns which document it is in only as it is written, so the pair adds the tag then.

import { isScalar, Pair, Scalar } from "yaml";

const MERGE_TAG = "tag:yaml.org,2002:merge";
const STRING_TAG = "tag:yaml.org,2002:str";

/** A pair whose key is the text `<<`. */
export class TextKeyPair extends Pair {
  override clone(...args: Parameters<Pair["clone"]>): Pair {
    const { key, value } = super.clone(...args);
    return new TextKeyPair(key, value);
  }

  override toString(...args: Parameters<Pair["toString"]>): string {
    const { key, value } = this;
    const isQuoted = isScalar(key) && key.value === "<<" && !key.tag && key.type !== Scalar.PLAIN;
    if (!isQuoted || !args[0]?.doc.schema.tags.some(({ tag }) => tag === MERGE_TAG)) return super.toString(...args);
    return new Pair(Object.assign(key.clone(), { tag: STRING_TAG }), value).toString(...args);
  }
}
