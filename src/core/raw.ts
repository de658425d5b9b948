import { mustBeMessage, tagOf } from "./checks.js";

/** The raw form of a list: the TypedArray that its elements are stored in, or one byte for each flag. */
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

/** A TypedArray of the same kind as `Raw`, on any kind of buffer. */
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

/** @internal Also true of a `Buffer` and of an array from another realm. */
export function isRawOf<Raw extends RawArray>(Raw: RawConstructor<Raw>, value: unknown): value is Raw {
  return ArrayBuffer.isView(value) && (value instanceof Raw || (value as RawArray)[Symbol.toStringTag] === Raw.name);
}

/** @internal Any view but a `DataView`. */
export function isTypedArray(value: unknown): value is RawArray {
  return ArrayBuffer.isView(value) && (value as RawArray).length !== undefined;
}

/**
 * @internal Whether an array is neither empty nor detached. Once V8 11 has optimised code that saw an array on a
 * resizable buffer, that code sees the old `length` of a detached one.
 */
export function hasElements(array: ArrayLike<unknown>): boolean {
  return array[0] !== undefined;
}

/** @internal The same memory, read as another kind. */
export function reinterpret<Raw extends RawArray>(Raw: RawConstructor<Raw>, view: ArrayBufferView): Raw {
  return new Raw(view.buffer as ArrayBuffer, view.byteOffset, view.byteLength / Raw.BYTES_PER_ELEMENT);
}

/** @internal `target.set(source)` for two arrays known to be of one kind, which the union type cannot express. */
export function setRaw(target: RawArray, source: RawArray, offset: number): void {
  target.set(source as never, offset);
}

/**
 * @internal The memory of an `ArrayBuffer` or of any view of one. A view whose buffer was transferred or shrunk away
 * looks empty, but throws, as it does for TypedArrays. `forList` is the advice for a caller who passed a list.
 */
export function bytesOf(
  where: string,
  name: string,
  value: unknown,
  forList = "its toTypedArray() gives one",
): Uint8Array<ArrayBuffer> {
  try {
    if (ArrayBuffer.isView(value)) {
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
