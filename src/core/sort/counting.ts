import { type RawArray, reinterpret } from "../raw.js";

/** Sorts 8- or 16-bit integers by counting how often each value occurs, and then writing the values in order. */
export function countingSort(values: RawArray, isSigned: boolean): void {
  const keys = values.BYTES_PER_ELEMENT === 1 ? reinterpret(Uint8Array, values) : reinterpret(Uint16Array, values);
  const counts = new Uint32Array(1 << (8 * values.BYTES_PER_ELEMENT));
  for (let index = 0; index < keys.length; index++) counts[keys[index]]++;
  const signBit = isSigned ? counts.length >> 1 : 0;
  for (let rank = 0, index = 0; index < keys.length; rank++) {
    const key = rank ^ signBit;
    const end = index + counts[key];
    // Calling fill costs as much as a few dozen stores.
    if (end - index > 32) keys.fill(key, index, end);
    else for (let slot = index; slot < end; slot++) keys[slot] = key;
    index = end;
  }
}
