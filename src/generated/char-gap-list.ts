// Generated from templates/gap-list.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { adopt } from "../core/adoption.js";
import { failDetached, isIntegerIn, toInteger } from "../core/checks.js";
import { type ElementType, elementError } from "../core/element-type.js";
import { fromJson } from "../core/format/json.js";
import { deserialize, deserializeFrom } from "../core/format/reader.js";
import { MAX_GAP_LENGTH as MAX_LENGTH } from "../core/limits.js";
import type { AddWindow } from "../core/list/add-buffer.js";
import { fillFrom, readArguments } from "../core/list/construction.js";
import { ListIterator } from "../core/list/iterator.js";
import { DETACHED, IMMUTABLE, LENT, type Lock } from "../core/list/locks.js";
import type { Stretch } from "../core/list/primitives.js";
import { TextList } from "../core/list/text-list.js";
import type { Comparator, GapListOptions, PrimitiveList, ReadonlyList, Visitor } from "../core/list/types.js";
import { slide, wrapSlot } from "../core/ring.js";
import { type Source, Span } from "../core/source.js";
import type { ByteSource } from "../core/streams/byte-source.js";
import type { Values } from "../core/values.js";
import { NO_STORAGE, TYPE } from "./elements/char.js";

// Constants, because the engine checks an imported function's identity at each call.
const { isElement, isFew, read, write } = TYPE;

const MIN_CAPACITY = 8;

/** Halving the spare slots until none is left takes fewer steps than this, so filling a reserve never outgrows it. */
const MAX_SQUEEZES = 32;

class ValueIterator extends ListIterator<string> {
  private index = 0;

  constructor(private list: CharGapList | null) {
    super();
  }

  next(): IteratorResult<string> {
    const list = this.list;
    let value: string | undefined;
    let done = true;
    if (list !== null && this.index < list.length) {
      value = list.getQuick(this.index++);
      done = false;
    } else this.list = null;
    // One object literal for both outcomes, which the engine can then leave out altogether.
    return { value, done } as IteratorResult<string>;
  }
}

let emptyList: ReadonlyList<string, Uint16Array<ArrayBuffer>, CharGapList> | undefined;

/**
 * A list of UTF-16 code units, each a string of length 1, in one ring buffer with one movable gap. Access is O(1), both ends are amortised O(1),
 * and an edit costs its distance from the previous one or from the nearer end. It holds up to 2^31 - 1 elements.
 */
export class CharGapList extends TextList<CharGapList> {
  /** @internal */
  _lock: Lock = null;
  /** @internal */
  _window: AddWindow | null = null;
  /** @internal */
  _length = 0;
  /** @internal */
  _storage: Uint16Array<ArrayBuffer> = NO_STORAGE;
  /** @internal The size of the ring. */
  _slots = 0;
  /** @internal The slot of element 0. */
  _head = 0;
  /** @internal The element that the gap precedes. An open gap has elements on both sides. */
  _gapIndex = 0;
  /** @internal */
  _gapSize = 0;
  /** @internal Elements moved by edits that went through an end, since the gap was last used. */
  _detours = 0;
  /** @internal How often a long move has won only a little room. */
  _squeezes = 0;
  /** @internal */
  _capacityOption = 0;

  /**
   * A list of `values`. Cost: O(values + capacity).
   * @throws TypeError or RangeError for a value that cannot be stored or a bad option.
   */
  constructor(values?: Values<string>, options?: GapListOptions);
  /** An empty list. Cost: O(capacity). */
  constructor(options: GapListOptions);
  constructor(first?: unknown, second?: unknown) {
    super();
    const { values, capacity = 0 } = readArguments("CharGapList", first, second);
    this._capacityOption = capacity;
    if (capacity > 0) this._reallocate(capacity);
    if (values !== undefined) this._insertMany("constructor", 0, values as string[]);
  }

  /** The empty read-only list. Cost: O(1). */
  static get EMPTY(): ReadonlyList<string, Uint16Array<ArrayBuffer>, CharGapList> {
    emptyList ??= CharGapList.immutable([]);
    return emptyList;
  }

  /**
   * A list of the arguments. Cost: O(values).
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static of(...values: string[]): CharGapList {
    return fillFrom(new CharGapList(), "of", values);
  }

  /**
   * A list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static from(values: Values<string>): CharGapList;
  /**
   * A list of what `map` returns for `values`, which may be a list of another element type. Cost: O(values).
   * @throws TypeError or RangeError for a result that cannot be stored.
   */
  static from<From>(values: Values<From>, map: (value: From, index: number) => string, thisArg?: unknown): CharGapList;
  static from(values: unknown, map?: (value: never, index: number) => unknown, thisArg?: unknown): CharGapList {
    return fillFrom(new CharGapList(), "from", values, map, thisArg);
  }

  /**
   * A read-only list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static immutable(values: Values<string>): ReadonlyList<string, Uint16Array<ArrayBuffer>, CharGapList> {
    const list = fillFrom(new CharGapList(), "immutable", values);
    list._lock = IMMUTABLE;
    return list;
  }

  /**
   * Reads what `serialize` wrote on a gap or big list of this element type. Cost: O(n).
   * @throws FormatError for bytes that are damaged, cut short, overlong, of another type or of a newer version.
   */
  static deserialize(bytes: Uint8Array): CharGapList {
    return deserialize(new CharGapList(), bytes);
  }

  /**
   * `deserialize` from a stream or from chunks. On failure it cancels the source. Cost: O(n).
   * @throws FormatError as `deserialize` does; TypeError for a chunk that is not bytes; the source's own error.
   */
  static deserializeFrom(source: ByteSource): Promise<CharGapList> {
    return deserializeFrom(new CharGapList(), source);
  }

  /**
   * Reads what `toJSON` returned, as `JSON.parse` gives it back. Cost: O(n).
   * @throws TypeError or RangeError for anything else.
   */
  static fromJSON(json: unknown): CharGapList {
    return fromJson(new CharGapList(), json);
  }

  /** @internal */
  get _type(): ElementType<string> {
    return TYPE;
  }

  /** @internal */
  get _className(): string {
    return "CharGapList";
  }

  /** @internal */
  get _maxLength(): number {
    return MAX_LENGTH;
  }

  /** @inheritDoc */
  get length(): number {
    return this._length;
  }

  set length(length: number) {
    this.resize(length);
  }

  /** @inheritDoc */
  at(index: number): string | undefined {
    const relative = toInteger(index);
    const position = relative < 0 ? relative + this.length : relative;
    return position >= 0 && position < this.length ? this.getQuick(position) : undefined;
  }

  /** @inheritDoc */
  set(index: number, value: string): string {
    if (this._lock !== null) this._checkWritable("set");
    if (!this._has(index)) this._checkUpTo("set", "index", index, this.length - 1);
    if (!isElement(value)) this._checkElement("set", value);
    const slot = this._slotOf(index);
    const old = read(this._storage, slot);
    write(this._storage, slot, value);
    return old;
  }

  /** @inheritDoc */
  setQuick(index: number, value: string): void {
    if (this._lock !== null) this._checkWritable("setQuick");
    const slot = this._slotOf(index);
    write(this._storage, slot, value);
  }

  /** @inheritDoc */
  insert(index: number, value: string): void {
    if (!isIntegerIn(index, 0, this.length)) this._checkUpTo("insert", "index", index, this.length);
    this._insert("insert", index, value);
  }

  /** @inheritDoc */
  removeAt(index: number): string {
    if (this._lock !== null) this._checkWritable("removeAt");
    if (!this._has(index)) this._checkUpTo("removeAt", "index", index, this.length - 1);
    const slot = this._slotOf(index);
    const value = read(this._storage, slot);
    this._resizeRange(index, 1, 0);
    return value;
  }

  /** @inheritDoc */
  addAll(values: Values<string>): void {
    if (!this._replaceFew(this._length, 0, values)) this._replaceValues("addAll", this._length, 0, values);
  }

  /** @inheritDoc */
  replaceRange(index: number, count: number, values: Values<string>): void;
  replaceRange(index = 0, count: number | undefined, values: Values<string>): void {
    const isInList = isIntegerIn(index, 0, this._length) && isIntegerIn(count, 0, this._length - index);
    if (isInList && this._replaceFew(index, count, values)) return;
    this._replaceValues("replaceRange", index, this._checkChange("replaceRange", index, count), values);
  }

  /** @internal */
  _has(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this.length;
  }

  /** @internal What `get` does when its own short way does not apply. */
  _get(index: number): string {
    if (!this._has(index)) this._checkUpTo("get", "index", index, this.length - 1);
    return this.getQuick(index);
  }

  /** @internal Returns the new length. */
  _insert(method: string, index: number, value: string): number {
    if (this._lock !== null) this._checkWritable(method);
    if (!isElement(value)) this._checkElement(method, value);
    if (this._length === MAX_LENGTH) this._checkLength(method, MAX_LENGTH + 1);
    this._resizeRange(index, 0, 1);
    this.setQuick(index, value);
    return this._length;
  }

  /** @internal Returns the new length. */
  _insertMany(method: string, index: number, values: string[]): number {
    if (!this._replaceFew(index, 0, values)) this._replaceValues(method, index, 0, values);
    return this._length;
  }

  /** @internal The short way for small edits, such as keystrokes. Returns whether it applied. */
  _replaceFew(index: number, count: number, values: unknown): boolean {
    if (this._lock !== null || !isFew(values)) return false;
    const added = values.length;
    if (this._length + added > MAX_LENGTH) return false;
    this._resizeRange(index, count, added);
    for (let step = 0; step < added; step++) this.setQuick(index + step, values[step]);
    return true;
  }

  /** @inheritDoc */
  values(): IterableIterator<string> {
    return new ValueIterator(this);
  }

  /** The same as `values()`. Cost: O(1) a step. */
  [Symbol.iterator](): IterableIterator<string> {
    return new ValueIterator(this);
  }

  /** @inheritDoc */
  forEach(callback: Visitor<string, this>, thisArg?: unknown): void {
    const visit = this._callback("forEach", callback, thisArg);
    for (let index = 0, end = this.length; index < end && index < this.length; index++) {
      visit(this.getQuick(index), index, this);
    }
  }

  /** @internal */
  _seek(test: Visitor<string, this>, wanted: boolean, from: number, step: 1 | -1): number {
    for (let index = from, end = this.length; index >= 0 && index < end; index += step) {
      if (index < this.length && Boolean(test(this.getQuick(index), index, this)) === wanted) return index;
    }
    return -1;
  }

  /** @internal */
  _partition(test: Visitor<string, this>, matches?: PrimitiveList<string>, others?: PrimitiveList<string>): void {
    for (let index = 0, end = this.length; index < end && index < this.length; index++) {
      const value = this.getQuick(index);
      (test(value, index, this) ? matches : others)?.push(value);
    }
  }

  /** @internal */
  _collect(method: string, values: Iterable<unknown>, map?: (value: never, index: number) => unknown): CharGapList {
    const list = this._empty();
    for (const item of values) {
      const value = map === undefined ? item : map(item as never, list._length);
      if (!isElement(value)) throw elementError(this._where(method), `values[${list._length}]`, TYPE, value);
      list.push(value);
    }
    return list;
  }

  /** @inheritDoc */
  push(...values: string[]): number {
    const length = this._length;
    if (values.length !== 1) return this._insertMany("push", length, values);
    const value = values[0];
    const used = length + this._gapSize;
    if (used >= this._slots || this._lock !== null || !isElement(value)) return this._insert("push", length, value);
    write(this._storage, this._slotAfterHead(used), value);
    this._length = length + 1;
    return length + 1;
  }

  /** @inheritDoc */
  unshift(...values: string[]): number {
    if (values.length !== 1) return this._insertMany("unshift", 0, values);
    const value = values[0];
    const used = this._length + this._gapSize;
    if (used === this._slots || this._lock !== null || !isElement(value)) return this._insert("unshift", 0, value);
    this._head = this._slotAfterHead(this._slots - 1);
    write(this._storage, this._head, value);
    if (this._gapSize > 0) this._gapIndex++;
    return ++this._length;
  }

  /** @inheritDoc */
  pop(): string | undefined {
    if (this._lock !== null) this._checkWritable("pop");
    if (this._length === 0) return undefined;
    const value = this.getQuick(this._length - 1);
    if (--this._length === this._gapIndex) this._gapSize = 0;
    return value;
  }

  /** @inheritDoc */
  shift(): string | undefined {
    if (this._lock !== null) this._checkWritable("shift");
    const length = this._length;
    if (length === 0) return undefined;
    const value = read(this._storage, this._head);
    if (++this._head === this._slots) this._head = 0;
    this._length = length - 1;
    if (this._gapSize > 0 && --this._gapIndex === 0) {
      this._head = this._slotAfterHead(this._gapSize);
      this._gapSize = 0;
    }
    return value;
  }

  /** @inheritDoc */
  get(index: number): string {
    // Without a gap, and before the ring's seam, this is a straight run of instructions.
    if (typeof index === "number" && index >>> 0 === index && index < this._length && this._gapSize === 0) {
      const slot = this._head + index;
      if (slot < this._slots) return read(this._storage, slot);
    }
    return this._get(index);
  }

  /** @inheritDoc */
  getQuick(index: number): string {
    return read(this._storage, this._slotOf(index));
  }

  /** @inheritDoc */
  crop(): CharGapList {
    return new CharGapList({ capacity: this._capacityOption });
  }

  /** @internal */
  _empty(): CharGapList {
    return new CharGapList();
  }

  /** @internal */
  _slotAfterHead(distance: number): number {
    const slot = this._head + distance;
    return slot < this._slots ? slot : slot - this._slots;
  }

  /** @internal */
  _slotOf(index: number): number {
    return this._slotAfterHead(index < this._gapIndex ? index : index + this._gapSize);
  }

  /** @internal */
  _stretchAt(index: number): Stretch {
    if (this._storage.length === 0) failDetached("CharGapList");
    const gapIndex = this._gapSize > 0 ? this._gapIndex : 0;
    const offset = this._slotOf(index) - index;
    const from = Math.max(index < gapIndex ? 0 : gapIndex, 0 - offset);
    const to = Math.min(index < gapIndex ? gapIndex : this._length, this._slots - offset);
    return { storage: this._storage, from, to, offset };
  }

  /** @internal */
  _source(index: number, count: number): Source {
    if (count === 0) return this._filler(0);
    const { storage, to, offset } = this._stretchAt(index);
    return index + count <= to ? new Span(TYPE, storage, index + offset, count) : this._span(index, count);
  }

  /** @internal */
  _snapshot(): CharGapList {
    if (this._lock === IMMUTABLE) return this;
    if (this._lock !== null && this._lock !== LENT) return this.copy();
    this._lock = LENT;
    return Object.assign(this._empty(), this);
  }

  /** @internal */
  override _checkWritable(method: string): void {
    if (this._lock === LENT) {
      this._reallocate(this._slots);
      this._lock = null;
    }
    super._checkWritable(method);
  }

  /** @internal */
  _replace(index: number, count: number, source: Source): void {
    const isAliased = source instanceof Span && this._slots > 0 && source.storage.buffer === this._storage.buffer;
    const stable = isAliased ? source.copy() : source;
    this._resizeRange(index, count, stable.length);
    this._write(index, stable);
  }

  /** @internal Only growing can fail, and none of the changes grows the list. */
  _atomically(changes: () => void): void {
    changes();
  }

  /** @internal Replaces `removed` elements at `index` with `added` slots that hold anything. */
  _resizeRange(index: number, removed: number, added: number): void {
    if (added > removed) this._open(index + removed, added - removed);
    else if (added < removed) this._close(index + added, removed - added);
  }

  /** @internal */
  _open(index: number, count: number): void {
    const length = this._length;
    if (index !== this._gapIndex || count > this._gapSize) {
      if (length + count > this._slots) this._grow(length + count);
      if (this._prefersEnd(Math.min(index, length - index), index)) {
        this._openThroughEnd(index, count);
        return;
      }
      this._moveGap(index);
      if (count > this._gapSize) {
        this._growIfSqueezed(Math.min(index, length - index), count);
        this._gapIndex = index;
        this._resizeGap(count + this._halfOfSpare(count));
      }
    }
    this._gapIndex += count;
    this._gapSize -= count;
    this._length = length + count;
    this._detours = 0;
  }

  /** @internal */
  _openThroughEnd(index: number, count: number): void {
    const length = this._length;
    this._freeEnds(count);
    if (index < length - index) {
      this._slide(0, index, -count);
      this._head = wrapSlot(this._head - count, this._slots);
      if (this._gapSize > 0) this._gapIndex += count;
    } else this._slide(index + this._gapSize, length - index, count);
    this._length = length + count;
  }

  /** @internal */
  _close(index: number, count: number): void {
    const end = index + count;
    const after = this._length - end;
    const nearest = Math.min(Math.max(this._gapIndex, index), end);
    const touchesGap = this._gapSize > 0 && nearest === this._gapIndex;
    if (touchesGap || !this._prefersEnd(Math.min(index, after), nearest)) {
      this._moveGap(nearest);
      this._gapIndex = index;
      this._gapSize += count;
      this._length -= count;
      this._detours = 0;
      if (index === 0 || after === 0) this._resizeGap(0);
      return;
    }
    if (index < after) {
      this._slide(0, index, count);
      this._head = this._slotAfterHead(count);
      if (this._gapSize > 0) this._gapIndex -= count;
    } else this._slide(end + this._gapSize, after, -count);
    this._length -= count;
  }

  /**
   * @internal Whether an edit `distance` from an end should shift those elements and leave the gap alone. It does so
   * until such detours have cost as much as fetching the gap would, so a series of edits there is O(1) each.
   */
  _prefersEnd(distance: number, index: number): boolean {
    if (distance === 0) return true;
    if (this._gapSize === 0) return false;
    const fetching = Math.min(Math.abs(index - this._gapIndex), this._distanceOfGapFromEnd() + distance);
    if (this._detours + distance >= fetching) return false;
    this._detours += distance;
    return true;
  }

  /** @internal */
  _distanceOfGapFromEnd(): number {
    return Math.min(this._gapIndex, this._length - this._gapIndex);
  }

  /** @internal Goes the shorter way: directly, or out at one end and in again at the end nearer to `index`. */
  _moveGap(index: number): void {
    const { _gapIndex: gapIndex, _gapSize: gapSize } = this;
    if (gapSize > 0 && index !== gapIndex) {
      const around = this._distanceOfGapFromEnd() + Math.min(index, this._length - index);
      if (around < Math.abs(index - gapIndex)) this._resizeGap(0);
      else if (index < gapIndex) this._slide(index, gapIndex - index, gapSize);
      else this._slide(gapIndex + gapSize, index - gapIndex, -gapSize);
    }
    this._gapIndex = index;
  }

  /** @internal Trades slots between the gap and the ends by moving the shorter side. */
  _resizeGap(size: number): void {
    const growth = size - this._gapSize;
    if (growth === 0) return;
    const after = this._length - this._gapIndex;
    if (this._gapIndex < after) {
      this._slide(0, this._gapIndex, -growth);
      this._head = wrapSlot(this._head - growth, this._slots);
    } else this._slide(this._gapIndex + this._gapSize, after, growth);
    this._gapSize = size;
  }

  /** @internal Sees to it that `count` of the spare slots are outside the gap. */
  _freeEnds(count: number): void {
    if (this._length + this._gapSize + count <= this._slots) return;
    if (!this._growIfSqueezed(this._distanceOfGapFromEnd(), count)) this._resizeGap(this._halfOfSpare(count));
  }

  /** @internal The gap and the ends share what is spare, so that neither runs out soon after the other did. */
  _halfOfSpare(count: number): number {
    return (this._slots - this._length - count) >>> 1;
  }

  /** @internal `distanceFromHead` counts slots, the gap's included. */
  _slide(distanceFromHead: number, count: number, distance: number): void {
    if (count > 0) slide(TYPE, this._storage, this._slots, this._slotAfterHead(distanceFromHead), count, distance);
  }

  /** How many elements fit before the storage must grow. Cost: O(1). */
  get capacity(): number {
    return this._slots;
  }

  /** @inheritDoc */
  ensureCapacity(capacity: number): void {
    this._checkWritable("ensureCapacity");
    this._checkUpTo("ensureCapacity", "capacity", capacity, MAX_LENGTH);
    // At least half as much again, so that asking for one more each time is amortised O(1).
    if (capacity > this._slots)
      this._reallocate(Math.max(capacity, Math.min(MAX_LENGTH, Math.floor(1.5 * this._slots))));
  }

  /** @inheritDoc */
  trimToSize(): void {
    this._checkWritable("trimToSize");
    if (this._length < this._slots) this._reallocate(this._length);
  }

  /** @inheritDoc */
  clear(): void {
    if (this._lock !== DETACHED && this._lock !== LENT) this._checkWritable("clear");
    if (this._storage.length === 0) this._install(NO_STORAGE, 0);
    else this._install(this._lock === LENT ? TYPE.allocate(this._slots) : this._storage, this._slots);
    this._lock = null;
    this._length = 0;
  }

  /** @internal */
  _grow(needed: number): void {
    this._reallocate(Math.min(MAX_LENGTH, Math.max(needed, 2 * this._slots, MIN_CAPACITY)));
  }

  /**
   * @internal Called before moving `cost` elements to make room for `count`. In a nearly full ring that could recur at
   * every edit, so the ring grows when it has happened often. Returns whether it grew.
   */
  _growIfSqueezed(cost: number, count: number): boolean {
    const isSqueezed = cost > 64 + 8 * (this._slots - this._length + count);
    if (!isSqueezed || ++this._squeezes <= MAX_SQUEEZES || this._slots === MAX_LENGTH) return false;
    try {
      this._grow(0);
      return true;
    } catch {
      // The edit fits without growing, so it must not fail for lack of memory.
      return false;
    }
  }

  /** @internal */
  _reallocate(slots: number): void {
    const storage = TYPE.allocate(slots);
    this._span(0, this._length, storage);
    this._install(storage, slots);
  }

  /** @internal Takes storage that holds the elements from slot 0 on. */
  _install(storage: Uint16Array<ArrayBuffer>, slots: number): void {
    this._storage = storage;
    this._slots = slots;
    this._head = this._gapIndex = this._gapSize = this._detours = this._squeezes = 0;
  }

  /**
   * A list that uses `array` as its storage, without copying. It moves to storage of its own when it grows, is trimmed,
   * has to be straightened for `view()`, or changes after `serializeChunks()`. Cost: O(1).
   * @throws TypeError for another kind of array, or one on a shared or resizable buffer.
   */
  static wrap(array: Uint16Array): CharGapList {
    const storage = adopt<Uint16Array<ArrayBuffer>>("CharGapList.wrap", Uint16Array, array);
    const list = new CharGapList();
    list._install(storage, storage.length);
    list._length = storage.length;
    return list;
  }

  /**
   * The elements as one writable array on the list's own storage, valid until the next change.
   * Cost: O(1) if they already lie side by side, otherwise O(n).
   * @throws TypeError if the list is read-only or busy.
   */
  view(): Uint16Array<ArrayBuffer> {
    this._checkWritable("view");
    if (this._length === 0) return TYPE.allocate(0);
    this._resizeGap(0);
    if (this._stretchAt(0).to < this._length) this._reallocate(this._slots);
    return this._storage.subarray(this._head, this._head + this._length);
  }

  /** @internal */
  override _openWindow(count: number): AddWindow {
    if (count === 0) return super._openWindow(0);
    const length = this._length;
    if (length + count > this._slots) this._grow(length + count);
    this._freeEnds(count);
    // If the window would straddle the ring's seam, the elements do not, and can slide down to slot 0.
    if (this._slotAfterHead(length + this._gapSize) + count > this._slots && !this._growIfSqueezed(length, count)) {
      this._slide(0, length + this._gapSize, -this._head);
      this._head = 0;
    }
    const slot = this._slotAfterHead(length + this._gapSize);
    return {
      raw: this._storage.subarray(slot, slot + count).fill(TYPE.toCell(TYPE.zero)),
      length: count,
      isInPlace: true,
    };
  }

  /** @internal */
  override _appendWindow(_window: AddWindow, used: number): void {
    this._length += used;
  }

  /** @inheritDoc */
  override sort(compare?: Comparator<string>): this {
    // For a short list, the general way in would cost more than the sorting.
    const end = this._head + this._length;
    if (compare !== undefined || this._lock !== null || this._gapSize > 0 || end > this._storage.length)
      return super.sort(compare);
    TYPE.sort?.(this._storage, this._head, end);
    return this;
  }
}
