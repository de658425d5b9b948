/**
 * What Node and its like offer. Each function gives `undefined` where the runtime has no such thing. A bundler that
 * builds for browsers takes browser.ts instead, by the `browser` field of package.json.
 */
export {
  platformBytes,
  platformIndexOf,
  platformIndexOfPrefix,
  platformLastIndexOf,
  platformText,
  platformUtf8,
} from "./buffer.js";
export { readNodeStream } from "./node-stream.js";
export { platformCrc32 } from "./zlib.js";
