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

/** The short form of a `Tagged`'s tag, or `undefined` if it would not read back as a `Tagged`'s. */
export function writableTag(tag: string): string | undefined {
  const short = shortTag(tag);
  return (tag === short || tag === fullTag(short)) && short !== "!!" && !isCoreTag(short) ? short : undefined;
}

/** A short tag as the `yaml` package holds it. */
export function fullTag(tag: string): string {
  return tag.replace(/^!!/, STANDARD_PREFIX);
}

/** A short tag as it stands in a text. */
export function writtenTag(tag: string): string {
  return tag.startsWith("!") ? tag : `!<${tag}>`;
}
