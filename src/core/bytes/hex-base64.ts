/**
 * Converts bytes to and from hex and base64, with the semantics of the `Uint8Array` methods in ECMAScript 2026.
 *
 * Those methods and Node's `Buffer` are used where they exist, and portable code otherwise. Text that the platform
 * rejects is decoded again by the portable code, so that the error is the same everywhere.
 */
import { checkChoice, checkOptions, describe, mustBeMessage } from "../checks.js";
import { codeUnitsToString } from "../code-units.js";
import { platformBytes, platformText, WHITE_SPACE } from "../platform/buffer.js";
import { reinterpret } from "../raw.js";
import { searchText } from "../search-text.js";
import { readAsOneRun } from "../store/runs.js";
import type { Store } from "../store/store.js";

/** Options of `toBase64`. */
export interface ToBase64Options {
  /** The alphabet: `"base64"`, the default, uses `+` and `/`, and `"base64url"` uses `-` and `_`. */
  readonly alphabet?: "base64" | "base64url" | undefined;
  /** Omits the trailing `=` padding. */
  readonly omitPadding?: boolean | undefined;
}

/** Options of `fromBase64`. */
export interface FromBase64Options {
  /** The alphabet: `"base64"`, the default, uses `+` and `/`, and `"base64url"` uses `-` and `_`. */
  readonly alphabet?: "base64" | "base64url" | undefined;
  /**
   * How to treat a last group that lacks its padding: `"loose"` (the default) decodes it, `"strict"` throws, and
   * `"stop-before-partial"` ignores it.
   */
  readonly lastChunkHandling?: "loose" | "strict" | "stop-before-partial" | undefined;
}

type Bytes = Uint8Array<ArrayBuffer>;
type Encoding = "hex" | "base64" | "base64url";
type Native = Partial<Record<string, (this: unknown, ...args: unknown[]) => never>>;

const ALPHABETS = ["base64", "base64url"] as const;

const INVALID_CHARACTERS = { hex: /[^\da-f]/i, base64: /[^\da-z\t\n\f\r =+/]/i, base64url: /[^\w\t\n\f\r =-]/ };

function encodePortably(bytes: Bytes, encoding: Encoding): string {
  if (encoding !== "hex") {
    const text = btoa(codeUnitsToString(bytes, 0, bytes.length));
    return encoding === "base64" ? text : text.replaceAll("+", "-").replaceAll("/", "_");
  }
  const codes = new Uint8Array(2 * bytes.length);
  for (let at = 0; at < codes.length; at++) {
    const digit = (bytes[at >> 1] >> (at & 1 ? 0 : 4)) & 15;
    codes[at] = digit + (digit < 10 ? 48 : 87);
  }
  return codeUnitsToString(codes, 0, codes.length);
}

/** Encodes the store's first `length` bytes. Whether base64 is padded depends on which encoder ran. */
function encodeAs(store: Store, length: number, encoding: Encoding): string {
  return readAsOneRun(store as Store<Bytes>, 0, length, (storage, start, end) => {
    const text = platformText(storage, start, end, encoding);
    if (text !== undefined) return text;
    const bytes = reinterpret(Uint8Array, storage.subarray(start, end));
    const native = (bytes as unknown as Native)[encoding === "hex" ? "toHex" : "toBase64"];
    return native?.call(bytes, { alphabet: encoding }) ?? encodePortably(bytes, encoding);
  });
}

function withoutWhiteSpace(text: string): string {
  for (const space of WHITE_SPACE) text = text.replaceAll(space, "");
  return text;
}

/** Decodes with `Uint8Array`'s own method or `Buffer`. Returns `undefined` if neither exists or accepts the text. */
function decodeByPlatform(text: string, encoding: Encoding, lastChunkHandling: string): Bytes | undefined {
  try {
    const native = (Uint8Array as unknown as Native)[encoding === "hex" ? "fromHex" : "fromBase64"];
    return (
      native?.(text, { alphabet: encoding, lastChunkHandling }) ?? platformBytes(text, encoding, lastChunkHandling)
    );
  } catch {
    return undefined;
  }
}

type Fail = (problem: string) => never;

function decodeHex(digits: string, fail: Fail): Bytes {
  if (digits.length % 2 > 0) fail("it ends too soon");
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < digits.length; at++) {
    // A digit's low four bits are its value. A letter of either case has bit 6 set, and low bits of its value minus 9.
    const code = digits.charCodeAt(at);
    bytes[at >> 1] = 16 * bytes[at >> 1] + (code & 15) + 9 * (code >> 6);
  }
  return bytes;
}

function decodeBase64(text: string, lastChunkHandling: string, fail: Fail): Bytes {
  const padded = withoutWhiteSpace(text).replaceAll("-", "+").replaceAll("_", "/");
  const [digits] = padded.split("=", 1);
  const padding = padded.slice(digits.length);
  const extra = digits.length % 4;
  if (!"==".startsWith(padding) || padding.length > (extra > 1 ? 4 - extra : 0)) fail("its padding is wrong");
  const isPartial = padded.length % 4 > 0;
  const isCut = isPartial && lastChunkHandling === "stop-before-partial";
  if (isPartial && !isCut && (extra === 1 || padding !== "" || lastChunkHandling === "strict"))
    fail("it ends too soon");
  const binary = atob(isCut ? digits.slice(0, -extra) : digits);
  if (lastChunkHandling === "strict" && btoa(binary) !== padded) fail("its spare bits are not zero");
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function decode(where: string, text: string, encoding: Encoding, lastChunkHandling: string): Bytes {
  if (typeof text !== "string") throw new TypeError(mustBeMessage(where, "text", "a string", text));
  const decoded = decodeByPlatform(text, encoding, lastChunkHandling);
  if (decoded !== undefined) return decoded;
  const fail: Fail = (problem) => {
    throw new SyntaxError(`${where}: the text is not valid ${encoding}: ${problem}`);
  };
  const invalidAt = searchText(text, INVALID_CHARACTERS[encoding]);
  if (invalidAt >= 0) fail(`${describe(text[invalidAt])} at position ${invalidAt}`);
  return encoding === "hex" ? decodeHex(text, fail) : decodeBase64(text, lastChunkHandling, fail);
}

/** @internal */
export const toHex = (store: Store, length: number): string => encodeAs(store, length, "hex");

/** @internal */
export const fromHex = (where: string, text: string): Bytes => decode(where, text, "hex", "loose");

/** @internal */
export function toBase64(where: string, store: Store, length: number, options: ToBase64Options | undefined): string {
  if (options !== undefined) checkOptions(where, options, ["alphabet", "omitPadding"]);
  const text = encodeAs(store, length, checkChoice(where, "alphabet", options?.alphabet, ALPHABETS));
  return options?.omitPadding ? text.slice(0, Math.ceil((4 * length) / 3)) : text + "==".slice(0, -text.length & 3);
}

/** @internal */
export function fromBase64(where: string, text: string, options: FromBase64Options | undefined): Bytes {
  if (options !== undefined) checkOptions(where, options, ["alphabet", "lastChunkHandling"]);
  const alphabet = checkChoice(where, "alphabet", options?.alphabet, ALPHABETS);
  const handlings = ["loose", "strict", "stop-before-partial"];
  return decode(where, text, alphabet, checkChoice(where, "lastChunkHandling", options?.lastChunkHandling, handlings));
}
