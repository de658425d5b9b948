// Generated from templates/big-list.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { failDetached, isIntegerIn, toInteger } from "../core/checks.js";
import { type ElementType, elementError } from "../core/element-type.js";
import { fromJson } from "../core/format/json.js";
import { deserialize, deserializeFrom } from "../core/format/reader.js";
import { MAX_BIG_LENGTH as MAX_LENGTH } from "../core/limits.js";
import type { AddWindow } from "../core/list/add-buffer.js";
import { ModifiableList } from "../core/list/add-buffer.js";
import { fillFrom, readArguments } from "../core/list/construction.js";
import { ListIterator } from "../core/list/iterator.js";
import { IMMUTABLE, type Lock } from "../core/list/locks.js";
import type { Stretch } from "../core/list/primitives.js";
import type { BigListOptions, PrimitiveList, ReadonlyList, Visitor } from "../core/list/types.js";
import { reinterpret } from "../core/raw.js";
import { type Source, Span } from "../core/source.js";
import type { ByteSource } from "../core/streams/byte-source.js";
import { BlockTree } from "../core/tree/block-tree.js";
import { pack } from "../core/tree/pack.js";
import type { Values } from "../core/values.js";
import { NO_STORAGE, TYPE } from "./elements/uint16.js";

// Constants, because the engine checks an imported function's identity at each call.
const { isElement, isFew, read, write } = TYPE;

const DEFAULT_BLOCK_SIZE = 4096;

/** A part this short is copied: sharing it would make this list copy each block that it next writes to. */
const MAX_COPIED_LENGTH = 1024;
const MAX_SPARE_WINDOW_BYTES = 2 ** 20;

class ValueIterator extends ListIterator<number> {
  private index = 0;

  constructor(private list: Uint16BigList | null) {
    super();
  }

  next(): IteratorResult<number> {
    const list = this.list;
    let value: number | undefined;
    let done = true;
    if (list !== null && this.index < list.length) {
      value = list.getQuick(this.index++);
      done = false;
    } else this.list = null;
    // One object literal for both outcomes, which the engine can then leave out altogether.
    return { value, done } as IteratorResult<number>;
  }
}

let emptyList: ReadonlyList<number, Uint16Array<ArrayBuffer>, Uint16BigList> | undefined;

/**
 * A list of integers from 0 to 65535, in a balanced tree of blocks that copies share until one of them writes. Access and
 * edits are O(log n), and O(1) near the last position used; `copy()` is O(1). It holds up to 2^40 elements.
 */
export class Uint16BigList extends ModifiableList<number, Uint16Array<ArrayBuffer>, Uint16BigList> {
  /** @internal */
  _lock: Lock = null;
  /** @internal */
  _window: AddWindow | null = null;
  /** @internal */
  _spareWindow: AddWindow | null = null;
  /** @internal */
  _length = 0;
  /** @internal */
  declare readonly _tree: BlockTree;

  /**
   * A list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored or a bad option.
   */
  constructor(values?: Values<number>, options?: BigListOptions);
  /** An empty list. Cost: O(1). */
  constructor(options: BigListOptions);
  constructor(first?: unknown, second?: unknown) {
    super();
    const { values, blockSize = DEFAULT_BLOCK_SIZE } = readArguments("Uint16BigList", first, second);
    // Reactive frameworks leave such an object alone. Otherwise a read, which moves the cursor, would be a change.
    this._tree = Object.preventExtensions(new BlockTree(TYPE, blockSize, NO_STORAGE));
    if (values !== undefined) this._insertMany("constructor", 0, values as number[]);
  }

  /** The empty read-only list. Cost: O(1). */
  static get EMPTY(): ReadonlyList<number, Uint16Array<ArrayBuffer>, Uint16BigList> {
    emptyList ??= Uint16BigList.immutable([]);
    return emptyList;
  }

  /**
   * A list of the arguments. Cost: O(values).
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static of(...values: number[]): Uint16BigList {
    return fillFrom(new Uint16BigList(), "of", values);
  }

  /**
   * A list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static from(values: Values<number>): Uint16BigList;
  /**
   * A list of what `map` returns for `values`, which may be a list of another element type. Cost: O(values).
   * @throws TypeError or RangeError for a result that cannot be stored.
   */
  static from<From>(
    values: Values<From>,
    map: (value: From, index: number) => number,
    thisArg?: unknown,
  ): Uint16BigList;
  static from(values: unknown, map?: (value: never, index: number) => unknown, thisArg?: unknown): Uint16BigList {
    return fillFrom(new Uint16BigList(), "from", values, map, thisArg);
  }

  /**
   * A read-only list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static immutable(values: Values<number>): ReadonlyList<number, Uint16Array<ArrayBuffer>, Uint16BigList> {
    const list = fillFrom(new Uint16BigList(), "immutable", values);
    list._lock = IMMUTABLE;
    return list;
  }

  /**
   * Reads what `serialize` wrote on a gap or big list of this element type. Cost: O(n).
   * @throws FormatError for bytes that are damaged, cut short, overlong, of another type or of a newer version.
   */
  static deserialize(bytes: Uint8Array): Uint16BigList {
    return deserialize(new Uint16BigList(), bytes);
  }

  /**
   * `deserialize` from a stream or from chunks. On failure it cancels the source. Cost: O(n).
   * @throws FormatError as `deserialize` does; TypeError for a chunk that is not bytes; the source's own error.
   */
  static deserializeFrom(source: ByteSource): Promise<Uint16BigList> {
    return deserializeFrom(new Uint16BigList(), source);
  }

  /**
   * Reads what `toJSON` returned, as `JSON.parse` gives it back. Cost: O(n).
   * @throws TypeError or RangeError for anything else.
   */
  static fromJSON(json: unknown): Uint16BigList {
    return fromJson(new Uint16BigList(), json);
  }

  /** @internal */
  get _type(): ElementType<number> {
    return TYPE;
  }

  /** @internal */
  get _className(): string {
    return "Uint16BigList";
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
  at(index: number): number | undefined {
    const relative = toInteger(index);
    const position = relative < 0 ? relative + this.length : relative;
    return position >= 0 && position < this.length ? this.getQuick(position) : undefined;
  }

  /** @inheritDoc */
  set(index: number, value: number): number {
    if (this._lock !== null) this._checkWritable("set");
    if (!this._has(index)) this._checkUpTo("set", "index", index, this.length - 1);
    if (!isElement(value)) this._checkElement("set", value);
    const slot = this._slotOf(index);
    const old = read(this._storage, slot);
    write(this._storage, slot, value);
    return old;
  }

  /** @inheritDoc */
  setQuick(index: number, value: number): void {
    if (this._lock !== null) this._checkWritable("setQuick");
    const slot = this._slotOf(index);
    write(this._storage, slot, value);
  }

  /** @inheritDoc */
  insert(index: number, value: number): void {
    if (!isIntegerIn(index, 0, this.length)) this._checkUpTo("insert", "index", index, this.length);
    this._insert("insert", index, value);
  }

  /** @inheritDoc */
  removeAt(index: number): number {
    if (this._lock !== null) this._checkWritable("removeAt");
    if (!this._has(index)) this._checkUpTo("removeAt", "index", index, this.length - 1);
    const slot = this._slotOf(index);
    const value = read(this._storage, slot);
    this._resizeRange(index, 1, 0);
    return value;
  }

  /** @inheritDoc */
  addAll(values: Values<number>): void {
    if (values instanceof Uint16Array && this._appendInPlace(values)) return;
    if (!this._replaceFew(this._length, 0, values)) this._replaceValues("addAll", this._length, 0, values);
  }

  /** @inheritDoc */
  replaceRange(index: number, count: number, values: Values<number>): void;
  replaceRange(index = 0, count: number | undefined, values: Values<number>): void {
    const isInList = isIntegerIn(index, 0, this._length) && isIntegerIn(count, 0, this._length - index);
    if (isInList && this._replaceFew(index, count, values)) return;
    this._replaceValues("replaceRange", index, this._checkChange("replaceRange", index, count), values);
  }

  /** @internal */
  _has(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this.length;
  }

  /** @internal What `get` does when its own short way does not apply. */
  _get(index: number): number {
    if (!this._has(index)) this._checkUpTo("get", "index", index, this.length - 1);
    return this.getQuick(index);
  }

  /** @internal Returns the new length. */
  _insert(method: string, index: number, value: number): number {
    if (this._lock !== null) this._checkWritable(method);
    if (!isElement(value)) this._checkElement(method, value);
    if (this._length === MAX_LENGTH) this._checkLength(method, MAX_LENGTH + 1);
    this._resizeRange(index, 0, 1);
    this.setQuick(index, value);
    return this._length;
  }

  /** @internal Returns the new length. */
  _insertMany(method: string, index: number, values: number[]): number {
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
  values(): IterableIterator<number> {
    return new ValueIterator(this);
  }

  /** The same as `values()`. Cost: O(1) a step. */
  [Symbol.iterator](): IterableIterator<number> {
    return new ValueIterator(this);
  }

  /** @inheritDoc */
  forEach(callback: Visitor<number, this>, thisArg?: unknown): void {
    const visit = this._callback("forEach", callback, thisArg);
    for (let index = 0, end = this.length; index < end && index < this.length; index++) {
      visit(this.getQuick(index), index, this);
    }
  }

  /** @internal */
  _seek(test: Visitor<number, this>, wanted: boolean, from: number, step: 1 | -1): number {
    for (let index = from, end = this.length; index >= 0 && index < end; index += step) {
      if (index < this.length && Boolean(test(this.getQuick(index), index, this)) === wanted) return index;
    }
    return -1;
  }

  /** @internal */
  _partition(test: Visitor<number, this>, matches?: PrimitiveList<number>, others?: PrimitiveList<number>): void {
    for (let index = 0, end = this.length; index < end && index < this.length; index++) {
      const value = this.getQuick(index);
      (test(value, index, this) ? matches : others)?.push(value);
    }
  }

  /** @internal */
  _collect(method: string, values: Iterable<unknown>, map?: (value: never, index: number) => unknown): Uint16BigList {
    const list = this._empty();
    for (const item of values) {
      const value = map === undefined ? item : map(item as never, list._length);
      if (!isElement(value)) throw elementError(this._where(method), `values[${list._length}]`, TYPE, value);
      list.push(value);
    }
    return list;
  }

  /** @inheritDoc */
  push(...values: number[]): number {
    const length = this._length;
    if (values.length !== 1) return this._insertMany("push", length, values);
    const value = values[0];
    const tree = this._tree;
    const slot = length + tree.offset;
    if (
      tree.to !== length ||
      slot >= tree.writableSlots ||
      length === MAX_LENGTH ||
      this._lock !== null ||
      !isElement(value)
    ) {
      return this._insert("push", length, value);
    }
    write(this._storage, slot, value);
    tree.to = this._length = length + 1;
    return length + 1;
  }

  /** @inheritDoc */
  unshift(...values: number[]): number {
    return values.length === 1 ? this._insert("unshift", 0, values[0]) : this._insertMany("unshift", 0, values);
  }

  /** @inheritDoc */
  pop(): number | undefined {
    if (this._lock !== null) this._checkWritable("pop");
    return this._length === 0 ? undefined : this.removeAt(this._length - 1);
  }

  /** @inheritDoc */
  shift(): number | undefined {
    if (this._lock !== null) this._checkWritable("shift");
    return this._length === 0 ? undefined : this.removeAt(0);
  }

  /** @internal Returns whether the last block had room. Nothing moves, so `values` may be a view of this list. */
  _appendInPlace(values: Uint16Array): boolean {
    const tree = this._tree;
    const slot = tree.to + tree.offset;
    const length = this._length + values.length;
    const fits = tree.to === this._length && slot + values.length <= tree.writableSlots && length <= MAX_LENGTH;
    if (!fits || this._lock !== null) return false;
    this._storage.set(values, slot);
    tree.to = this._length = length;
    return true;
  }

  /** @inheritDoc */
  get(index: number): number {
    const tree = this._tree;
    const isInBlock = Number.isInteger(index) && index >= tree.from && index < tree.to;
    return isInBlock ? read(tree.storage as Uint16Array<ArrayBuffer>, index + tree.offset) : this._get(index);
  }

  /** @inheritDoc */
  getQuick(index: number): number {
    const tree = this._tree;
    if (index < tree.from || index >= tree.to) tree.seek(index);
    return read(this._storage, index + tree.offset);
  }

  /** @inheritDoc */
  crop(): Uint16BigList {
    return this._empty();
  }

  /** @internal */
  _empty(): Uint16BigList {
    return new Uint16BigList(
      undefined,
      this.blockSize === DEFAULT_BLOCK_SIZE ? undefined : { blockSize: this.blockSize },
    );
  }

  /** @internal That of the block which the cursor is on. */
  get _storage(): Uint16Array<ArrayBuffer> {
    return this._tree.storage as Uint16Array<ArrayBuffer>;
  }

  /** @internal Puts the cursor on a block that may be written to. */
  _slotOf(index: number): number {
    const tree = this._tree;
    if (tree.writableSlots === 0 || index < tree.from || index >= tree.to) tree.seekForWriting(index);
    return index + tree.offset;
  }

  /** @internal */
  _stretchAt(index: number, forWriting: boolean): Stretch {
    const tree = this._tree;
    if (forWriting) this._slotOf(index);
    else if (index < tree.from || index >= tree.to) tree.seek(index);
    if (tree.storage.length === 0) failDetached("Uint16BigList");
    return tree;
  }

  /** @internal */
  _source(index: number, count: number): Source {
    if (count === 0) return this._filler(0);
    const isCopied = count < this._length && count <= Math.min(MAX_COPIED_LENGTH, this.blockSize);
    return isCopied ? this._span(index, count) : this._tree.shareRange(index, count);
  }

  /** @internal */
  _snapshot(): Uint16BigList {
    return this.copy();
  }

  /** @internal */
  _resizeRange(index: number, removed: number, added: number): void {
    if (added === removed) this._own(index, added);
    else this._tree.resizeRange(this._length, index, removed, added);
    this._length += added - removed;
  }

  /** @internal */
  _replace(index: number, count: number, source: Source): void {
    if (this._tree.link(this._length, index, count, source)) {
      this._length += source.length - count;
      return;
    }
    // Only a buffer no larger than a block can be one of this list's own.
    const mayBeAliased =
      source instanceof Span && source.storage.buffer.byteLength <= 4 + (this.blockSize * TYPE.bits) / 8;
    const stable = mayBeAliased ? source.copy() : source;
    this._resizeRange(index, count, stable.length);
    this._write(index, stable);
  }

  /** @internal Once shared, the old nodes stay as they are, so undoing is going back to the old root. */
  _atomically(changes: () => void): void {
    const root = this._tree.share();
    try {
      changes();
    } catch (error) {
      this._tree.plant(root);
      this._length = root?.size ?? 0;
      throw error;
    }
  }

  /** The most elements that one block holds. Cost: O(1). */
  get blockSize(): number {
    return this._tree.blockSize;
  }

  /** @inheritDoc */
  ensureCapacity(capacity: number): void {
    this._checkWritable("ensureCapacity");
    this._checkUpTo("ensureCapacity", "capacity", capacity, MAX_LENGTH);
  }

  /** @inheritDoc */
  trimToSize(): void {
    this._checkWritable("trimToSize");
    const tree = this._tree;
    this._spareWindow = null;
    tree.settle();
    if (tree.root !== null) tree.plant(pack(tree, tree.root));
  }

  /** @inheritDoc */
  clear(): void {
    this._checkWritable("clear");
    this._tree.plant(null);
    this._spareWindow = null;
    this._length = 0;
  }

  /** @internal Reading in a loop reuses one window, since allocating one costs more than copying it in. */
  override _openWindow(count: number): AddWindow {
    const spare = this._spareWindow;
    if (count === 0 || spare?.raw.length !== count) return super._openWindow(count);
    reinterpret(Uint8Array, spare.raw).fill(0);
    return spare;
  }

  /** @internal A release of nothing ends such a loop, so the window is let go then. */
  override _appendWindow(window: AddWindow, used: number): void {
    super._appendWindow(window, used);
    this._spareWindow = used > 0 && window.raw.byteLength <= MAX_SPARE_WINDOW_BYTES ? window : null;
  }
}
