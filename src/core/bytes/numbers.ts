/**
 * Reads and writes single numbers as bytes.
 *
 * Each function branches on the type's name, which costs nothing once V8 inlines a call with a constant name. Rare
 * types are handled in separate functions, so that the functions for the common types stay short enough to inline.
 */
import { valueError } from "../checks.js";
import { type Block, viewOf } from "../store/block-view.js";
import type { Store } from "../store/store.js";
import { MAX_NUMBER_SIZE } from "./sizes.js";

/** The numeric types whose values are read and written as a `number`. */
export type NumberType = `${"int" | "uint"}${8 | 16 | 24 | 32 | 40 | 48}` | "float32" | "float64";

/** The numeric types whose values are read and written as a `bigint`. */
export type BigIntType = "bigint64" | "biguint64";

/** @internal */
export type Bytes = Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

const SIZES = new Map<unknown, number>();
for (let size = 1; size <= 6; size++) SIZES.set(`int${8 * size}`, size).set(`uint${8 * size}`, size);
SIZES.set("float32", 4).set("float64", 8).set("bigint64", 8).set("biguint64", 8);

/**
 * Holds a copy of a number's bytes when they cannot be read in place. Sharing it is safe, because no user code runs
 * between filling it and reading it.
 */
const gathered = new DataView(new ArrayBuffer(MAX_NUMBER_SIZE));

/**
 * V8 keeps an array of up to this size on its heap. A view would move the array off, which costs more than it saves.
 */
const MAX_ON_HEAP_BYTES = 64;

/** @internal Returns a `DataView` of the block, or `null` if its storage is small or detached. */
export function dataOf(block: Block): DataView | null {
  return (block.storage as Bytes).length > MAX_ON_HEAP_BYTES ? viewOf(block).data : null;
}

/** @internal Returns the size of `type` in bytes, or 0 for an unknown type. */
export function sizeOf(type: unknown): number {
  switch (type) {
    case "uint32":
    case "int32":
    case "float32":
      return 4;
    case "uint16":
    case "int16":
      return 2;
    case "uint8":
      return 1;
    case "float64":
      return 8;
    default:
      return SIZES.get(type) ?? 0;
  }
}

/** @internal */
export const isSigned = (type: string): boolean => type[0] === "i" || type === "bigint64";

/** @internal Returns the error for an unknown `type`, or else for a `value` that the type cannot hold. */
export function numberError(where: string, type: unknown, value?: unknown, argument = "value"): Error {
  const size = sizeOf(type);
  if (size === 0)
    return valueError(typeof type === "string", where, "type", `one of ${[...SIZES.keys()].join(", ")}`, type);
  const name = type as string;
  const isBigInt = name.startsWith("big");
  const range = 2n ** BigInt(8 * size);
  const min = isSigned(name) ? -range / 2n : 0n;
  const allowed = name.startsWith("float")
    ? "a number"
    : `${isBigInt ? "a bigint" : "an integer"} from ${min} to ${min + range - 1n}`;
  return valueError(typeof value === (isBigInt ? "bigint" : "number"), where, argument, allowed, value);
}

/** @internal Reads the number at byte `index`. The type must be valid, and its `size` bytes must be in the list. */
export function readNumberAt(
  store: Store,
  type: string,
  size: number,
  index: number,
  littleEndian: boolean,
): number | bigint {
  const slot = store.locate(index);
  const view = index + size <= store.runEnd(index) ? dataOf(store.leaf) : null;
  return getNumber(view ?? gatherBytes(store, index, size), view === null ? 0 : slot, type, littleEndian);
}

function gatherBytes(store: Store, index: number, size: number): DataView {
  for (let byte = 0; byte < size; byte++) {
    const slot = store.locateRun(index + byte);
    gathered.setUint8(byte, (store.storage as Bytes)[slot]);
  }
  return gathered;
}

function getNumber(view: DataView, at: number, type: string, littleEndian: boolean): number | bigint {
  switch (type) {
    case "uint32":
      return view.getUint32(at, littleEndian);
    case "uint16":
      return view.getUint16(at, littleEndian);
    case "uint8":
      return view.getUint8(at);
    case "int32":
      return view.getInt32(at, littleEndian);
    case "float64":
      return view.getFloat64(at, littleEndian);
    default:
      return getRareNumber(view, at, type, littleEndian);
  }
}

function getRareNumber(view: DataView, at: number, type: string, littleEndian: boolean): number | bigint {
  if (type === "float32") return view.getFloat32(at, littleEndian);
  if (type === "int16") return view.getInt16(at, littleEndian);
  if (type === "bigint64") return view.getBigInt64(at, littleEndian);
  if (type === "biguint64") return view.getBigUint64(at, littleEndian);
  const last = sizeOf(type) - 1;
  const top = littleEndian ? at + last : at;
  let value = isSigned(type) ? view.getInt8(top) : view.getUint8(top);
  for (let byte = 1; byte <= last; byte++) value = 256 * value + view.getUint8(littleEndian ? top - byte : top + byte);
  return value;
}

/**
 * @internal Writes `value` at `at`, and returns its size in bytes. If the type is unknown or cannot hold the value, it
 * writes nothing and returns 0.
 */
export function putNumber(view: DataView, at: number, type: unknown, value: unknown, littleEndian: boolean): number {
  if (typeof value === "number") {
    if (type === "float64") {
      view.setFloat64(at, value, littleEndian);
      return 8;
    }
    if (type === "uint32" ? value >>> 0 === value : type === "int32" && (value | 0) === value) {
      view.setInt32(at, value, littleEndian);
      return 4;
    }
    // Writing 16 bits byte by byte makes the benchmark's program "write and parse a feed" over a quarter slower.
    if (type === "uint16" ? (value & 0xffff) === value : type === "int16" && (value << 16) >> 16 === value) {
      view.setInt16(at, value, littleEndian);
      return 2;
    }
  }
  return putRareNumber(view, at, type, value, littleEndian);
}

function putRareNumber(view: DataView, at: number, type: unknown, value: unknown, littleEndian: boolean): number {
  if (type === "bigint64" || type === "biguint64") {
    if (typeof value !== "bigint" || (isSigned(type) ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value)
      return 0;
    view.setBigUint64(at, value, littleEndian);
    return 8;
  }
  const size = sizeOf(type);
  if (typeof value !== "number" || size === 0) return 0;
  if (type === "float32") {
    view.setFloat32(at, value, littleEndian);
    return 4;
  }
  // This is 2^(8 * size - 1), in two factors because a shift is limited to 32 bits.
  const half = (1 << (4 * size)) * (1 << (4 * size - 1));
  const min = isSigned(type as string) ? -half : 0;
  if (!Number.isInteger(value) || value < min || value >= min + 2 * half) return 0;
  const high = size > 4 ? Math.floor(value / 2 ** 32) : 0;
  for (let byte = 0; byte < size; byte++)
    view.setUint8(littleEndian ? at + byte : at + size - 1 - byte, (byte < 4 ? value : high) >> (8 * byte));
  return size;
}
