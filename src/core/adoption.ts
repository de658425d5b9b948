import { limitError, mustBeMessage, tagOf } from "./checks.js";
import { MAX_GAP_LENGTH } from "./limits.js";
import { isRawOf, type RawArray, type RawConstructor, reinterpret } from "./raw.js";

/**
 * Checks the argument of `wrap`, and returns it as storage for a gap list. Shared and resizable buffers are rejected,
 * because other code could write to them from another thread or resize them.
 */
export function adopt<Raw extends RawArray>(where: string, Raw: RawConstructor<Raw>, array: unknown): Raw {
  if (!isRawOf(Raw, array)) throw new TypeError(mustBeMessage(where, "array", `of type ${Raw.name}`, array));
  const { buffer } = array;
  const isPlain = buffer instanceof ArrayBuffer || tagOf(buffer) === "[object ArrayBuffer]";
  if (!isPlain || (buffer as { resizable?: boolean }).resizable) {
    throw new TypeError(`${where}: the array's buffer must not be shared or resizable; from() copies such an array`);
  }
  if (array.length > MAX_GAP_LENGTH) throw limitError(where, array.length, MAX_GAP_LENGTH, "a gap list");
  // A subclass such as Buffer overrides methods like `slice`, so it is replaced with a plain view. An empty array may
  // be detached, in which case creating the view throws.
  return array.constructor === Raw && array.length > 0 ? array : reinterpret(Raw, array);
}
