/**
 * Turns the values given to `addNumbers` into bytes for a list. Every value is checked before the list changes.
 *
 * A TypedArray or a list is checked in one pass if necessary, and then encoded straight into the list. Any other
 * iterable can be read only once, so its values are checked and encoded one at a time into a collector.
 */
import { ReadableList } from "../list/readable-list.js";
import { hasElements, isTypedArray, type RawArray, reinterpret, setRaw } from "../raw.js";
import type { Collector } from "../store/collector.js";
import { copyConverted } from "../store/runs.js";
import { withScratch } from "../store/scratch.js";
import { independentOf, type Source } from "../store/sources.js";
import type { Store } from "../store/store.js";
import { iterate, Repetition } from "../values.js";
import { ARRAY_CLASSES, convertByteOrder, FEW_NUMBERS, NUMBERS_PER_PIECE } from "./number-arrays.js";
import { type BigIntType, isSigned, type NumberType, numberError, putNumber, sizeOf } from "./numbers.js";
import { MAX_NUMBER_SIZE } from "./sizes.js";

type Type = NumberType | BigIntType;

/** The numbers of a TypedArray or a list, which can be read twice without running any of the user's code. */
interface StoredNumbers {
  readonly length: number;
  readonly type: Type;
  /** Copies numbers to the start of `target`, converting them to its type. */
  copy(from: number, count: number, target: RawArray): void;
}

/** Wraps a TypedArray or a list of numbers, copying it if it may overlap `target`. Returns `null` for other values. */
function storedNumbers(values: unknown, target: Store): StoredNumbers | null {
  if (values instanceof ReadableList) {
    const { length } = values;
    const type = values._store.type.name.toLowerCase() as Type;
    if (sizeOf(type) === 0) return null;
    values._store.checkAttached(length);
    const store = independentOf(target, values._store, length);
    return { length, type, copy: (from, count, to) => copyConverted(store, from, count, to) };
  }
  if (!isTypedArray(values) || !hasElements(values)) return null;
  const type = values[Symbol.toStringTag].replace("Array", "").toLowerCase() as Type;
  if (sizeOf(type) === 0) return null;
  const array = target.mayWriteTo(values) ? reinterpret(ARRAY_CLASSES[type], values).slice() : values;
  return { length: array.length, type, copy: (from, count, to) => setRaw(to, array.subarray(from, from + count), 0) };
}

/** Returns whether every value of type `from` is accepted as type `to`. Neither may be a bigint type. */
function alwaysFits(from: Type, to: Type): boolean {
  if (to.startsWith("float") || from.startsWith("float")) return to.startsWith("float");
  return isSigned(from) === isSigned(to) ? sizeOf(from) <= sizeOf(to) : isSigned(to) && sizeOf(from) < sizeOf(to);
}

function indexOfInvalidInteger(values: Float64Array, count: number, min: number, max: number): number {
  for (let at = 0; at < count; at++) {
    const value = values[at];
    if (!(value >= min && value <= max && Math.floor(value) === value)) return at;
  }
  return -1;
}

/** Throws unless every number is an integer in the range of `type`. `piece` is scratch space. */
function checkIntegers(where: string, type: Type, numbers: StoredNumbers, piece: Float64Array<ArrayBuffer>): void {
  const range = 256 ** sizeOf(type);
  const min = isSigned(type) ? -range / 2 : 0;
  for (let done = 0; done < numbers.length; done += NUMBERS_PER_PIECE) {
    const count = Math.min(NUMBERS_PER_PIECE, numbers.length - done);
    numbers.copy(done, count, piece);
    const invalidAt = indexOfInvalidInteger(piece, count, min, min + range - 1);
    if (invalidAt >= 0) throw numberError(where, type, piece[invalidAt], `values[${done + invalidAt}]`);
  }
}

/**
 * Encodes doubles as integers of 3, 5 or 6 bytes, in place. The output is narrower, so it never overtakes the input.
 */
function encodeOddWidth(values: Float64Array, count: number, size: number, littleEndian: boolean): void {
  const data = new DataView(values.buffer);
  for (let from = 0, at = 0; from < count; from++, at += size) {
    const value = values[from];
    const high = size === 3 ? value >> 16 : Math.floor(value / 2 ** 32);
    if (size === 6) data.setInt16(littleEndian ? at + 4 : at, high, littleEndian);
    else data.setInt8(littleEndian ? at + size - 1 : at, high);
    if (size === 3) data.setInt16(littleEndian ? at : at + 1, value, littleEndian);
    else data.setInt32(littleEndian ? at : at + size - 4, value, littleEndian);
  }
}

/** A source of checked numbers, which it encodes piece by piece straight into the list. */
class NumberSource implements Source {
  readonly length: number;

  constructor(
    private readonly numbers: StoredNumbers,
    private readonly type: Type,
    private readonly littleEndian: boolean,
  ) {
    this.length = numbers.length * sizeOf(type);
  }

  writeTo(target: Store, length: number, index: number, removed: number): void {
    const { numbers, littleEndian } = this;
    const size = sizeOf(this.type);
    const isOddWidth = size !== ARRAY_CLASSES[this.type].BYTES_PER_ELEMENT;
    withScratch(target.type, ({ storage, bytes }) => {
      const piece = reinterpret(isOddWidth ? Float64Array : ARRAY_CLASSES[this.type], bytes);
      target.resizeRange(length, index, removed, this.length);
      for (let done = 0; done < numbers.length; done += piece.length) {
        const count = Math.min(piece.length, numbers.length - done);
        numbers.copy(done, count, piece);
        if (isOddWidth) encodeOddWidth(piece as Float64Array, count, size, littleEndian);
        else convertByteOrder(bytes.subarray(0, count * size), size, littleEndian);
        target.copyIn(index + done * size, count * size, storage, 0);
      }
    });
  }
}

/** Checks and encodes the values of any iterable, one at a time. */
function collectNumbers(collector: Collector, type: Type, values: unknown, littleEndian: boolean): Collector {
  const { model, method, scratch } = collector;
  const data = new DataView(scratch.storage.buffer);
  for (const value of iterate(model, method, values, model.lengthLimit)) {
    if (collector.buffered + MAX_NUMBER_SIZE > scratch.slots) collector.spill();
    const size = putNumber(data, collector.buffered, type, value, littleEndian);
    if (size === 0) throw numberError(collector.where, type, value, `values[${collector.length / sizeOf(type)}]`);
    collector.buffered += size;
  }
  return collector;
}

/**
 * Returns the bytes of `values` as a source for the collector's list. If the number of bytes is known in advance, it is
 * first passed to `checkLength`.
 */
export function encodeNumbers(
  collector: Collector,
  type: Type,
  values: unknown,
  littleEndian: boolean,
  checkLength: (bytes: number) => void,
): Source {
  if (sizeOf(type) === 0) throw numberError(collector.where, type);
  const hasLength =
    Array.isArray(values) || isTypedArray(values) || values instanceof ReadableList || values instanceof Repetition;
  if (hasLength) checkLength(values.length * sizeOf(type));
  const numbers = hasLength && values.length > FEW_NUMBERS ? storedNumbers(values, collector.model) : null;
  const isConvertible = numbers !== null && (numbers.type === type || !`${numbers.type}${type}`.includes("big"));
  if (!isConvertible) return collectNumbers(collector, type, values, littleEndian);
  if (numbers.type !== type && !alwaysFits(numbers.type, type)) {
    checkIntegers(collector.where, type, numbers, reinterpret(Float64Array, collector.scratch.bytes));
  }
  return new NumberSource(numbers, type, littleEndian);
}
