// Tags as `Tagged` holds them (`!Ref`, `!!binary`, a URI) and as the `yaml` package does (`!!` written out).

const STANDARD_PREFIX = "tag:yaml.org,2002:";
const CORE_TAGS = new Set(["!", "!!str", "!!int", "!!float", "!!bool", "!!null", "!!map", "!!seq"]);

// What may not stand in a tag. After a `!` or `!!`, that includes the flow indicators and another `!`.
const OUTSIDE_URI = /[^\w\-#;/?:@&=+$.~*'()%!,[\]]|%(?![\da-f]{2})/giu;
const OUTSIDE_SUFFIX = /[^\w\-#;/?:@&=+$.~*'()%]|%(?![\da-f]{2})/giu;

/** A node's tag as `Tagged` holds it, in a form that can be written again. */
export function shortTag(tag: string): string {
  const short = tag.startsWith(STANDARD_PREFIX) ? `!!${tag.slice(STANDARD_PREFIX.length)}` : tag;
  const handle = /^!?!?/.exec(short)![0];
  return handle + short.slice(handle.length).replace(handle ? OUTSIDE_SUFFIX : OUTSIDE_URI, percentEncode);
}

function percentEncode(character: string): string {
  if (character === "!") return "%21";
  return encodeURIComponent(/\p{Surrogate}/u.test(character) ? "\ufffd" : character);
}

/** Whether a short tag only names one of the types that a `Value` has anyway. */
export function isCoreTag(tag: string): boolean {
  return CORE_TAGS.has(tag);
}

/** A `Tagged`'s tag as the `yaml` package wants it, or `undefined` if it would not read back as a `Tagged`'s. */
export function nodeTag(tag: string): string | undefined {
  const short = shortTag(tag);
  const full = short.replace(/^!!/, STANDARD_PREFIX);
  return (tag === short || tag === full) && short !== "!!" && !isCoreTag(short) ? full : undefined;
}
