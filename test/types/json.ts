import { decodeJSON, type DecodeJSONOptions } from "persistent-ordered-map/json";
import { decodeYAML } from "persistent-ordered-map/yaml";

const options: DecodeJSONOptions = { jsonc: true, duplicateKeys: "error" };
decodeJSON("[1,]", options);

// @ts-expect-error -- the option belongs to JSON
decodeYAML("[1,]", { jsonc: true });
