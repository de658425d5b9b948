import { checkFunction, clampPosition, integerError, isIntegerIn, limitError, refusal, toInteger } from "../checks.js";
import { elementError, isNumeric } from "../element-type.js";
import { isRawOf } from "../raw.js";
import { type Source, Span } from "../source.js";
import { iterate, Repetition } from "../values.js";
import { IN_CALLBACK } from "./locks.js";
import { ListPrimitives } from "./primitives.js";
import type { PrimitiveList, ReadonlyPrimitiveList } from "./types.js";

/** @internal */
export function isList(value: unknown): value is PrimitiveList<unknown> {
  return value instanceof CheckedList;
}

/** Turns the arguments of public methods into what the primitives take, or refuses them. */
export abstract class CheckedList<T, Self extends PrimitiveList<T>> extends ListPrimitives<T, Self> {
  /** @internal */
  _where(method: string): string {
    return `${this._className}.${method}`;
  }

  /** @internal */
  _checkWritable(method: string): void {
    if (this._lock !== null) throw new TypeError(`${this._where(method)}: the list ${this._lock}`);
  }

  /** @internal Runs the caller's code on behalf of a changing method, which relies on the list holding still. */
  _guarded<Result>(method: string, callerCode: () => Result): Result {
    this._checkWritable(method);
    this._lock = IN_CALLBACK;
    try {
      return callerCode();
    } finally {
      this._lock = null;
    }
  }

  /** @internal */
  _checkUpTo(method: string, name: string, value: unknown, max: number): void {
    if (!isIntegerIn(value, 0, max)) throw integerError(this._where(method), name, value, 0, max);
  }

  /** @internal Checks a strict range and returns its count, which by default reaches the end. */
  _checkRange(method: string, index: number, count: number | undefined, name = "index"): number {
    const length = this.length;
    this._checkUpTo(method, name, index, length);
    if (count === undefined) return length - index;
    if (isIntegerIn(count, 0, length - index)) return count;
    throw integerError(this._where(method), `count (with ${name} = ${index})`, count, 0, length - index);
  }

  /** @internal An `Array`-style range as index and count. Converting may run the caller's code, so it comes first. */
  _clampRange(start: number | undefined, end: number | undefined): [index: number, count: number] {
    const from = toInteger(start);
    const to = end === undefined ? Infinity : toInteger(end);
    const index = clampPosition(from, this.length);
    return [index, Math.max(clampPosition(to, this.length) - index, 0)];
  }

  /** @internal */
  _checkElement(method: string, value: unknown): void {
    if (!this._type.isElement(value)) throw elementError(this._where(method), "value", this._type, value);
  }

  /** @internal */
  _checkLength(method: string, length: number, limit = this._maxLength, holder = "this kind of list"): void {
    if (length > limit) throw limitError(this._where(method), length, limit, holder);
  }

  /** @internal */
  _callback<F extends (...args: never[]) => unknown>(method: string, callback: F, thisArg?: unknown): F {
    checkFunction(this._where(method), "the callback", callback);
    return thisArg === undefined ? callback : (callback.bind(thisArg) as F);
  }

  /** @internal */
  _checkFlags(method: string, name: string, flags: ReadonlyPrimitiveList<boolean>): void {
    const where = this._where(method);
    if (!isList(flags) || flags._type.bits !== 1) throw new TypeError(refusal(where, name, "a Boolean list", flags));
    if (flags.length !== this.length) {
      throw new RangeError(refusal(where, `the length of ${name}`, `${this.length}`, flags.length));
    }
  }

  /** @internal */
  _iterate(method: string, values: unknown): Iterable<unknown> {
    return iterate(this._where(method), values, typeof this._type.zero === "string");
  }

  /** @internal Reads and checks all of `values` before anything changes. */
  _toSource(method: string, values: unknown): Source {
    const type = this._type;
    if (isNumeric(type) && isRawOf(type.Raw, values)) return new Span(type, values, 0, values.length);
    if (values instanceof Repetition) {
      this._checkElement(method, values.value);
      return this._filler(values.length, values.value);
    }
    if (isList(values)) {
      this._checkLength(method, values.length);
      if (values._type === type) return values._all();
    }
    const iterable = this._iterate(method, values);
    const isIndexed = Array.isArray(values) || typeof values === "string" || ArrayBuffer.isView(values);
    return isIndexed ? this._pack(method, values as ArrayLike<unknown>) : this._collect(method, iterable)._all();
  }

  /** @internal */
  _pack(method: string, values: ArrayLike<unknown>): Span {
    const type = this._type;
    const length = values.length;
    this._checkLength(method, length);
    const storage = type.allocate(length);
    const packed = type.pack(values, storage, length);
    if (packed < length) throw elementError(this._where(method), `values[${packed}]`, type, values[packed]);
    return new Span(type, storage, 0, length);
  }
}
