import { MAX_RAW_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { Span } from "../source.js";
import { DETACHED, WINDOW_OPEN } from "./locks.js";
import { ReorderableList } from "./reordering.js";
import type { PrimitiveList } from "./types.js";

/** @internal The length is kept apart because a transfer sets the array's to 0. */
export interface AddWindow {
  readonly raw: RawArray;
  readonly length: number;
  /** Whether it lies in the list's storage, right after the last element. */
  readonly isInPlace: boolean;
}

/** Completes the changing half with the window that outside code fills. */
export abstract class ModifiableList<T, Raw extends RawArray, Self extends PrimitiveList<T>> extends ReorderableList<
  T,
  Raw,
  Self
> {
  /** @internal */
  abstract _window: AddWindow | null;

  /**
   * Opens a zeroed raw window of `count` elements after the end, for `fs.read` and its like to fill. Until
   * `releaseAddBuffer` the list can be read but not changed. Do not transfer the window's buffer: in a gap list it is
   * the list's own storage. Cost: amortised O(count) on both kinds.
   * @throws TypeError or RangeError if `count` is not a whole number that fits; TypeError if a window is open.
   */
  prepareAddBuffer(count: number): Raw;
  prepareAddBuffer(count: number, ...extra: unknown[]): Raw {
    const method = "prepareAddBuffer";
    this._checkForm(method, "count", extra);
    this._checkWritable(method);
    this._checkUpTo(method, "count", count, Math.min(this._maxLength - this.length, MAX_RAW_LENGTH));
    this._window = this._openWindow(count);
    this._lock = WINDOW_OPEN;
    return this._window.raw as Raw;
  }

  /**
   * Appends the first `used` elements of the open window and closes it; 0 abandons it. The window must not be used
   * afterwards. Cost: gap O(1); big and `Boolean` O(used).
   * @throws TypeError or RangeError, leaving the window open, unless `used` is from 0 to its length; TypeError if no
   * window is open or its buffer was transferred away.
   */
  releaseAddBuffer(used: number): void;
  releaseAddBuffer(used: number, ...extra: unknown[]): void {
    const method = "releaseAddBuffer";
    this._checkForm(method, "used", extra);
    const window = this._window;
    if (window === null) throw new TypeError(`${this._where(method)}: no window is open; call prepareAddBuffer first`);
    this._checkUpTo(method, "used", used, window.length);
    const isDetached = window.raw.length < window.length;
    if (!isDetached) this._appendWindow(window, used);
    this._window = null;
    this._lock = null;
    if (!isDetached) return;
    if (window.isInPlace) {
      if (this.length > 0) this._lock = DETACHED;
      else this.clear();
    }
    const outcome = this._lock === null ? "nothing was appended" : `the list ${DETACHED}`;
    throw new TypeError(`${this._where(method)}: the window's buffer was transferred away (detached); ${outcome}`);
  }

  /** @internal Java's form has an index first, and reading that as the count would go unnoticed. */
  _checkForm(method: string, parameter: string, extra: unknown[]): void {
    if (extra.length > 0) throw new TypeError(`${this._where(method)}: takes one argument: ${method}(${parameter})`);
  }

  /** @internal By default the window stands apart: it cannot span blocks, nor be bytes over bits. */
  _openWindow(count: number): AddWindow {
    return { raw: new this._type.Raw(count), length: count, isInPlace: false };
  }

  /** @internal */
  _appendWindow(window: AddWindow, used: number): void {
    this._append(new Span(this._type, window.raw, 0, used));
  }
}
