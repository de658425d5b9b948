import { mustBeMessage, tagOf } from "./checks.js";

/**
 * A TypedArray in which a list exchanges its elements with other code, also called the list's raw form. It is the kind
 * of array that stores the elements, except that a `Boolean` list's raw form has one byte for each flag.
 */
export type RawArray =
  | Int8Array<ArrayBuffer>
  | Uint8Array<ArrayBuffer>
  | Int16Array<ArrayBuffer>
  | Uint16Array<ArrayBuffer>
  | Int32Array<ArrayBuffer>
  | Uint32Array<ArrayBuffer>
  | Float32Array<ArrayBuffer>
  | Float64Array<ArrayBuffer>
  | BigInt64Array<ArrayBuffer>
  | BigUint64Array<ArrayBuffer>;

/** A TypedArray of the same kind as `Raw`, backed by any kind of buffer, including a `SharedArrayBuffer`. */
export type RawTarget<Raw extends RawArray> = ArrayBufferView & Pick<Raw, "length" | typeof Symbol.toStringTag>;

/** @internal */
export interface RawConstructor<Raw extends RawArray = RawArray> {
  new (length: number): Raw;
  new (buffer: ArrayBuffer, byteOffset?: number, length?: number): Raw;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** @internal */
export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/**
 * @internal Returns whether `value` is a `Raw` array. Subclasses such as `Buffer` and arrays from other realms count.
 */
export function isRawOf<Raw extends RawArray>(Raw: RawConstructor<Raw>, value: unknown): value is Raw {
  return ArrayBuffer.isView(value) && (value instanceof Raw || (value as RawArray)[Symbol.toStringTag] === Raw.name);
}

/** @internal Returns whether `value` is a TypedArray of any kind. A `DataView` is not. */
export function isTypedArray(value: unknown): value is RawArray {
  return ArrayBuffer.isView(value) && (value as RawArray).length !== undefined;
}

/**
 * @internal Returns whether an array is neither empty nor detached. Checking `length` is unreliable: in V8 11,
 * optimised code that has seen an array on a resizable buffer still reads the old length of a detached array.
 */
export function hasElements(array: ArrayLike<unknown>): boolean {
  return array[0] !== undefined;
}

/** @internal Returns a `Raw` array over the same memory as `view`, without copying. */
export function reinterpret<Raw extends RawArray>(Raw: RawConstructor<Raw>, view: ArrayBufferView): Raw {
  return new Raw(view.buffer as ArrayBuffer, view.byteOffset, view.byteLength / Raw.BYTES_PER_ELEMENT);
}

/**
 * @internal Calls `target.set(source, offset)` for two arrays of the same kind, which the union type cannot express.
 */
export function setRaw(target: RawArray, source: RawArray, offset: number): void {
  target.set(source as never, offset);
}

/**
 * @internal Returns a `Uint8Array` over the memory of an `ArrayBuffer` or of any view of one. `forList` is the advice
 * that the error message gives if `value` is a list.
 *
 * A view looks empty if its buffer was transferred away or has shrunk too far. This function throws for such a view, as
 * TypedArray methods do.
 */
export function bytesOf(
  where: string,
  name: string,
  value: unknown,
  forList = "its toTypedArray() gives one",
): Uint8Array<ArrayBuffer> {
  try {
    if (ArrayBuffer.isView(value)) {
      // `at` throws if the array only looks empty.
      if (value.byteLength === 0) (value as Partial<Uint8Array>).at?.(0);
      return reinterpret(Uint8Array, value);
    }
    if (tagOf(value).endsWith("ArrayBuffer]")) return new Uint8Array(value as ArrayBuffer);
  } catch (cause) {
    throw new TypeError(`${where}: the buffer of ${name} was transferred away (detached) or has shrunk`, { cause });
  }
  const advice = "_packageCopy" in Object(value) ? `; ${forList}` : "";
  throw new TypeError(mustBeMessage(where, name, "an ArrayBufferView or an ArrayBuffer", value) + advice);
}
