/** Hex and base64 as `Uint8Array` has them in ECMAScript 2026. What the platform refuses is read again here, for the error. */
import { checkChoice, checkOptions, describe, refusal } from "../checks.js";
import { textOfCodes } from "../code-units.js";
import { platform } from "./platform.js";

/** Options of `toBase64`. */
export interface ToBase64Options {
  /** `"base64"`, the default, ends in `+` and `/`; `"base64url"` in `-` and `_`. */
  readonly alphabet?: "base64" | "base64url" | undefined;
  /** Leaves out the `=` at the end. */
  readonly omitPadding?: boolean | undefined;
}

/** Options of `fromBase64`. */
export interface FromBase64Options {
  /** `"base64"`, the default, ends in `+` and `/`; `"base64url"` in `-` and `_`. */
  readonly alphabet?: "base64" | "base64url" | undefined;
  /** A last group without its padding is read (`"loose"`, the default), refused, or left out. */
  readonly lastChunkHandling?: "loose" | "strict" | "stop-before-partial" | undefined;
}

type Bytes = Uint8Array<ArrayBuffer>;
type Encoding = "hex" | "base64" | "base64url";
type Native = Partial<Record<string, (this: unknown, ...args: unknown[]) => never>>;

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const DIGITS: Record<Encoding, string> = { hex: "0123456789abcdef", base64: `${LETTERS}+/`, base64url: `${LETTERS}-_` };
const ALPHABETS = ["base64", "base64url"] as const;

/** For each encoding, one more than the value of each ASCII character that is a digit. */
const digitValues: Partial<Record<Encoding, Uint8Array>> = {};

/** Without padding. */
function encode(bytes: Bytes, encoding: Encoding): string {
  const isHex = encoding === "hex";
  const size = Math.ceil(bytes.length * (isHex ? 2 : 4 / 3));
  const text = platform()?.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
  const native = text ?? (bytes as unknown as Native)[isHex ? "toHex" : "toBase64"]?.({ alphabet: encoding });
  if (native !== undefined) return native.slice(0, size);
  const width = isHex ? 4 : 6;
  const digits = DIGITS[encoding];
  const codes = new Uint8Array(size);
  for (let digit = 0, at = 0, bits = 0, held = 0; digit < size; digit++) {
    if (held < width) {
      bits = (bits << 8) | (at < bytes.length ? bytes[at++] : 0);
      held += 8;
    }
    held -= width;
    codes[digit] = digits.charCodeAt((bits >> held) & (digits.length - 1));
  }
  return textOfCodes(codes, 0, size);
}

/** `Buffer` skips what it does not know, so its result counts only if it encodes back to the same text. */
function decodeByPlatform(text: string, encoding: Encoding, lastChunkHandling: string): Bytes | undefined {
  try {
    const native = (Uint8Array as unknown as Native)[encoding === "hex" ? "fromHex" : "fromBase64"];
    if (native !== undefined) return native(text, { alphabet: encoding, lastChunkHandling });
  } catch {
    return undefined;
  }
  const bytes =
    lastChunkHandling === "loose" || text.length % 4 === 0 ? platform()?.Buffer.from(text, encoding) : undefined;
  return bytes?.toString(encoding) === text ? bytes : undefined;
}

function decode(where: string, text: string, encoding: Encoding, lastChunkHandling: string): Bytes {
  if (typeof text !== "string") throw new TypeError(refusal(where, "text", "a string", text));
  const decoded = decodeByPlatform(text, encoding, lastChunkHandling);
  if (decoded !== undefined) return decoded;
  const fail = (problem: string): never => {
    throw new SyntaxError(`${where}: the text is not valid ${encoding}: ${problem}`);
  };
  const isHex = encoding === "hex";
  const width = isHex ? 4 : 6;
  digitValues[encoding] ??= Uint8Array.from({ length: 128 }, (_, code) => {
    const char = String.fromCharCode(code);
    return DIGITS[encoding].indexOf(isHex ? char.toLowerCase() : char) + 1;
  });
  const values = digitValues[encoding];
  const bytes = new Uint8Array((text.length * width) / 8);
  let [size, bits, held, padding] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const value = code < 128 && padding === 0 ? values[code] - 1 : -1;
    if (value >= 0) {
      bits = (bits << width) | value;
      held += width;
      if (held < 8) continue;
      held -= 8;
      bytes[size++] = bits >> held;
    } else if (!isHex && text[at] === "=" && held < 6 && 2 * padding < held) padding++;
    else if (isHex || !"\t\n\f\r ".includes(text[at])) fail(`${describe(text[at])} at position ${at}`);
  }
  // Two or four bits are left over from a short last group, which one or two `=` complete.
  const isComplete = 2 * padding === held;
  if (!isComplete && lastChunkHandling === "stop-before-partial") size -= size % 3;
  else if (!isComplete && (isHex || held === 6 || padding > 0 || lastChunkHandling === "strict"))
    fail("it ends too soon");
  else if (lastChunkHandling === "strict" && (bits & ((1 << held) - 1)) !== 0) fail("its spare bits are not zero");
  return bytes.subarray(0, size);
}

/** @internal */
export const toHex = (bytes: Bytes): string => encode(bytes, "hex");

/** @internal */
export const fromHex = (where: string, text: string): Bytes => decode(where, text, "hex", "loose");

/** @internal */
export function toBase64(where: string, bytes: Bytes, options: ToBase64Options | undefined): string {
  if (options !== undefined) checkOptions(where, options, ["alphabet", "omitPadding"]);
  const text = encode(bytes, checkChoice(where, "alphabet", options?.alphabet, ALPHABETS));
  return options?.omitPadding ? text : text + "==".slice(0, -text.length & 3);
}

/** @internal */
export function fromBase64(where: string, text: string, options: FromBase64Options | undefined): Bytes {
  if (options !== undefined) checkOptions(where, options, ["alphabet", "lastChunkHandling"]);
  const alphabet = checkChoice(where, "alphabet", options?.alphabet, ALPHABETS);
  const handlings = ["loose", "strict", "stop-before-partial"];
  return decode(where, text, alphabet, checkChoice(where, "lastChunkHandling", options?.lastChunkHandling, handlings));
}
