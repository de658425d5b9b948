// Generated from templates/big-list.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { BaseIterator } from "../core/base-iterator.js";
import { lowestBit } from "../core/bits/words.js";
import {
  clampPosition,
  endOfBackwardSearch,
  integerError,
  toEnd,
  toInteger,
  unboxed,
  valueError,
} from "../core/checks.js";
import type { Change, Measure } from "../core/element-type.js";
import { type JsonElement, reviveNumber } from "../core/format/json.js";
import { Decoder } from "../core/format/reader.js";
import {
  MAX_ARRAY_LENGTH,
  MAX_BIG_LENGTH as MAX_LENGTH,
  MAX_RAW_LENGTH,
  MAX_STRING_LENGTH,
  PIECE_LENGTH,
} from "../core/limits.js";
import { bound, type Comparator, type Reducer, type Visitor } from "../core/list/callbacks.js";
import { IMMUTABLE, IN_CALLBACK, type Lock, VIEW, WINDOW_OPEN } from "../core/list/locks.js";
import type { Overwrite } from "../core/list/modifiable-list.js";
import { ModifiableList } from "../core/list/modifiable-list.js";
import { type BigListOptions, isOptions, readOption } from "../core/list/options.js";
import { defineView } from "../core/list/read-only-view.js";
import type { ReadableList, ReadonlyList } from "../core/list/readable-list.js";
import { isList } from "../core/list/recognition.js";
import { bytesOf, isRawOf, isTypedArray, type RawTarget } from "../core/raw.js";
import { Batch } from "../core/store/batch.js";
import { filterIntoBlocks } from "../core/store/filter-by-mask.js";
import {
  changeAsOneRun,
  copyRange,
  exchangeNeighbours,
  moveRange,
  reverseInPieces,
  swapRanges,
} from "../core/store/rearrange.js";
import type { AddWindow, Store } from "../core/store/store.js";
import { closeWindowApart, openWindowApart } from "../core/store/window.js";
import type { ByteSource, ReadOptions } from "../core/streams/byte-source.js";
import { BlockTree } from "../core/tree/block-tree.js";
import type { LeafTable } from "../core/tree/leaf-table.js";
import { isWasteful } from "../core/tree/nodes.js";
import { pack } from "../core/tree/pack.js";
import { iterate, Repetition, type Values } from "../core/values.js";
import {
  addToSet,
  allocate,
  asStored,
  COUNT,
  checkAttached,
  copyOf,
  findMember,
  findSequence,
  fromCell,
  HASH,
  indexOf,
  isAttached,
  isBefore,
  isElement,
  isSame,
  lastIndexOf,
  MAX,
  Members,
  MIN,
  move,
  offerEach,
  read,
  readCell,
  SUM,
  sort,
  sortBy,
  TYPE,
  tickMembers,
  toCell,
  write,
  writeCell,
} from "./elements/int32.js";

type Mapper = (value: never, index: number) => unknown;

const CLASS_NAME = "Int32BigList";

/**
 * `push` and `unshift` name their first parameter, as the engine forgets the type of what it reads from a rest array.
 * Once one has passed `arguments` on, the engine makes that object at every call. So they spread it, unless it is too
 * long to be on the stack again.
 */
const MAX_SPREAD = 1024;

/** So many elements take 64 bytes, up to which the engine makes an array quickly. */
const MAX_FEW = 16;

/** Up to so many elements, a list's own code gets there sooner than its store would, going from run to run. */
const MAX_SHORT = 32;

/** Up to so many values, a search for each is quicker than hashing every element. */
const MAX_SEARCHES = 8;

/** A list on a store of `length` elements, by the constructor's internal form. */
const listOn = (store: Store, length: number): Int32BigList => new Int32BigList(store as never, length as never);

const gather = (batch: Batch<Int32Array<ArrayBuffer>>, value: number): void => {
  if (batch.held === batch.slots) batch.spill();
  write(batch.scratch, batch.held++, value);
};

/** A list of what was gathered. */
function listOf(batch: Batch<Int32Array<ArrayBuffer>>): Int32BigList {
  const { length } = batch;
  return listOn(batch.toStore(), length);
}

let emptyList: ReadonlyList<number, Int32Array<ArrayBuffer>, Int32BigList> | undefined;
let View: ReturnType<typeof defineView> | undefined;

// Each `next` has one object literal for both outcomes, which the engine can then leave out altogether. An iterator
// that is done stays so, even if the list grows.

abstract class ListIterator<Item> extends BaseIterator<Item> {
  protected index = 0;

  constructor(protected readonly list: Int32BigList) {
    super();
  }
}

class ValueIterator extends ListIterator<number> {
  next(): IteratorResult<number> {
    const { list, index } = this;
    const done = index < 0 || index >= list._length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : list.getQuick(index), done } as IteratorResult<number>;
  }
}

class KeyIterator extends ListIterator<number> {
  next(): IteratorResult<number> {
    const { list, index } = this;
    const done = index < 0 || index >= list._length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : index, done } as IteratorResult<number>;
  }
}

class EntryIterator extends ListIterator<[number, number]> {
  next(): IteratorResult<[number, number]> {
    const { list, index } = this;
    const done = index < 0 || index >= list._length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : [index, list.getQuick(index)], done } as IteratorResult<[number, number]>;
  }
}

/** Its index is one more than the one last given, and 0 before the first. */
class ReverseIterator extends ListIterator<number> {
  next(): IteratorResult<number> {
    const { list, index } = this;
    const end = index === 0 || index - 1 > list._length ? list._length : index - 1;
    const done = end === 0;
    this.index = done ? 1 : end;
    return { value: done ? undefined : list.getQuick(end - 1), done } as IteratorResult<number>;
  }
}

/** The runs of a range in raw form. Each is looked up when asked for, so none is stale. */
class ChunkIterator extends ListIterator<Int32Array<ArrayBuffer>> {
  constructor(
    list: Int32BigList,
    index: number,
    private end: number,
  ) {
    super(list);
    this.index = index;
  }

  next(): IteratorResult<Int32Array<ArrayBuffer>> {
    const count = Math.min(this.end, this.list._length) - this.index;
    const done = count <= 0;
    if (done) this.end = 0;
    return { value: done ? undefined : this.nextChunk(count), done } as IteratorResult<Int32Array<ArrayBuffer>>;
  }

  /** Copies come in bounded pieces, views whole. */
  private nextChunk(most: number): Int32Array<ArrayBuffer> {
    const { list, index } = this;
    const store = list._store;
    const slot = store.locate(index);
    const storage = store.storage;
    checkAttached(storage);
    const isView = !list.isReadOnly();
    const count = Math.min(store.runEnd(index) - index, most, isView ? most : PIECE_LENGTH);
    this.index += count;
    store.isExposed ||= isView;
    return isView ? storage.subarray(slot, slot + count) : copyOf(storage, slot, slot + count);
  }
}

const DEFAULT_BLOCK_SIZE = 2048;

function createStore(options?: unknown): BlockTree<Int32Array<ArrayBuffer>> {
  return new BlockTree<Int32Array<ArrayBuffer>>(
    TYPE,
    options === undefined ? DEFAULT_BLOCK_SIZE : (readOption(CLASS_NAME, options, "blockSize") ?? DEFAULT_BLOCK_SIZE),
  );
}

/**
 * A list of integers from -2147483648 to 2147483647, in a balanced tree of blocks that copies share until one of them writes. Access and
 * edits are O(log n), and O(1) at both ends and near the last position used; `copy()` is O(1). It holds up to 2^40
 * elements.
 */
export class Int32BigList extends ModifiableList<number, Int32Array<ArrayBuffer>, Int32BigList> {
  /** @internal */
  _lock: Lock = null;
  /** @internal */
  _length = 0;
  /** @internal */
  _store!: BlockTree<Int32Array<ArrayBuffer>>;

  /**
   * A list of `values`, or given only options an empty one. Cost: as `addAll`, and a gap list's `capacity`.
   * @throws TypeError or RangeError for a value that cannot be stored or a bad option.
   */
  constructor(values?: Values<number> | BigListOptions, options?: BigListOptions);
  constructor(first?: unknown, second?: unknown) {
    super();
    // Short, so that the engine can inline making a list.
    if (typeof second === "number" && first instanceof BlockTree) this._hold(first, second);
    else this._construct(first, second);
  }

  /** @internal */
  _hold(store: BlockTree<Int32Array<ArrayBuffer>>, length: number): void {
    this._length = length;
    this._store = store;
  }

  /** @internal */
  _construct(first: unknown, second: unknown): void {
    const hasOnlyOptions = isOptions(CLASS_NAME, first, second);
    this._hold(createStore(hasOnlyOptions ? first : second), 0);
    if (first !== undefined && !hasOnlyOptions) this._replaceValues("constructor", 0, 0, first);
  }

  // Two comparisons cost a walk less than `covers` does, and `_readFar` keeps them easy to guess for random reads.

  get(index: number): number {
    const tree = this._store;
    if (Number.isInteger(index) && index < tree.to && index >= tree.from)
      return read(tree.storage, index + tree.offset);
    if (!this._has(index)) this._refuseInteger("get", "index", index, this._length - 1);
    return this._readFar(index);
  }

  getQuick(index: number): number {
    const tree = this._store;
    return index < tree.to && index >= tree.from ? read(tree.storage, index + tree.offset) : this._readFar(index);
  }

  /** @internal Where there is a table of leaves, the cursor moves only for a second read in the same leaf. */
  _readFar(index: number): number {
    const tree = this._store;
    const { table } = tree;
    if (table !== null && index >= 0 && index < table.length) {
      const leaf = table.find(index);
      if (leaf !== table.recent) {
        table.recent = leaf;
        tree.to = 0;
        return read(table.storages[leaf] as Int32Array<ArrayBuffer>, index + table.offsets[leaf]);
      }
    }
    const slot = tree.locate(index);
    return read(tree.storage, slot);
  }

  /** @internal */
  _has(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this._length;
  }

  // These work on the leaf that the tree holds at each end, and leave the cursor where it is.

  push(...values: number[]): number;
  push(value: number): number {
    if (arguments.length > MAX_SPREAD) return this._replaceItems("push", this._length, 0, arguments, 0);
    if (arguments.length !== 1) return this._pushMany(...arguments);
    const leaf = this._store.back;
    const { size } = leaf;
    const storage = leaf.storage as Int32Array<ArrayBuffer>;
    const slot = leaf.start + size;
    const length = this._length;
    if (
      slot >= leaf.slots ||
      length === MAX_LENGTH ||
      this._lock !== null ||
      !isElement(value) ||
      !isAttached(storage)
    ) {
      return this._insert("push", length, value);
    }
    write(storage, slot, value);
    this._claimLength();
    leaf.size = size + 1;
    this._length = length + 1;
    return length + 1;
  }

  unshift(...values: number[]): number;
  unshift(value: number): number {
    if (arguments.length > MAX_SPREAD) return this._replaceItems("unshift", 0, 0, arguments, 0);
    if (arguments.length !== 1) return this._insertSpread("unshift", 0, ...arguments);
    this._beginChange("unshift");
    const tree = this._store;
    const leaf = tree.front;
    const length = this._length;
    if (
      leaf.start === 0 ||
      length === MAX_LENGTH ||
      !isElement(value) ||
      !isAttached(leaf.storage as Int32Array<ArrayBuffer>)
    ) {
      return this._insert("unshift", 0, value);
    }
    this._claimLength();
    write(leaf.storage as Int32Array<ArrayBuffer>, --leaf.start, value);
    leaf.size++;
    tree.forgetPosition();
    this._length = length + 1;
    return length + 1;
  }

  pop(): number | undefined {
    this._beginChange("pop");
    const last = this._length - 1;
    const tree = this._store;
    const leaf = tree.back;
    if (leaf.size <= 1 || isWasteful(leaf.slots, last, 32)) return last < 0 ? undefined : this.removeAt(last);
    const value = read(leaf.storage as Int32Array<ArrayBuffer>, leaf.start + leaf.size - 1);
    this._claimLength();
    leaf.size--;
    if (tree.to > last) tree.to = last;
    this._length = last;
    return value;
  }

  shift(): number | undefined {
    this._beginChange("shift");
    const last = this._length - 1;
    const tree = this._store;
    const leaf = tree.front;
    if (leaf.size <= 1 || isWasteful(leaf.slots, last, 32)) return last < 0 ? undefined : this.removeAt(0);
    const value = read(leaf.storage as Int32Array<ArrayBuffer>, leaf.start);
    this._claimLength();
    leaf.start++;
    leaf.size--;
    tree.forgetPosition();
    this._length = last;
    return value;
  }

  /** The most elements that one block holds. Cost: O(1). */
  get blockSize(): number {
    return this._store.blockSize;
  }

  ensureCapacity(capacity: number): void {
    this._beginChange("ensureCapacity");
    this._checkUpTo("ensureCapacity", "capacity", capacity, MAX_LENGTH);
  }

  trimToSize(): void {
    this._beginChange("trimToSize");
    const tree = this._store;
    const root = tree.release();
    tree.window = null;
    if (root !== null) tree.plant(pack(tree, root));
  }

  crop(): Int32BigList {
    return listOn(this._store.blank(), 0);
  }

  /** @internal */
  _snapshot(): Store {
    return this._store.slice(0, this._length);
  }

  prepareAddBuffer(count: number): Int32Array<ArrayBuffer>;
  prepareAddBuffer(count: number, ...extra: unknown[]): Int32Array<ArrayBuffer> {
    return this._prepareWindow("prepareAddBuffer", count, extra.length, true);
  }

  prepareAddBufferQuick(count: number): Int32Array<ArrayBuffer>;
  prepareAddBufferQuick(count: number, ...extra: unknown[]): Int32Array<ArrayBuffer> {
    return this._prepareWindow("prepareAddBufferQuick", count, extra.length, false);
  }

  releaseAddBuffer(used: number): void;
  releaseAddBuffer(used: number, ...extra: unknown[]): void {
    const method = "releaseAddBuffer";
    if (extra.length > 0) this._refuseExtraArgument(method, "used");
    const store = this._store;
    if (this._lock !== WINDOW_OPEN) this._refuseRelease();
    const { raw, length: count } = store.window as AddWindow;
    used = this._checkUpTo(method, "used", used, count);
    const length = this._claimLength();
    const isDetached = (raw as Int32Array<ArrayBuffer>).length < count;
    if (!isDetached) this._appendWindow(raw as Int32Array<ArrayBuffer>, used);
    closeWindowApart(store, isDetached ? 0 : used);
    try {
      this._unlock();
    } finally {
      if (!isDetached) this._length = length + used;
    }
    if (!isDetached) return;
    this._refuseDetachedWindow();
  }

  /** @internal */
  _prepareWindow(method: string, count: number, extraArguments: number, isZeroed: boolean): Int32Array<ArrayBuffer> {
    if (extraArguments > 0) this._refuseExtraArgument(method, "count");
    this._beginChange(method, this._length);
    const room = MAX_LENGTH - this._claimLength();
    count = this._checkUpTo(method, "count", count, Math.min(room, MAX_RAW_LENGTH));
    const store = this._store;
    // It can neither span blocks nor be bytes over bits.
    const window = openWindowApart(store, count, isZeroed);
    store.window = window;
    this._lock = WINDOW_OPEN;
    return window.raw as Int32Array<ArrayBuffer>;
  }

  /** @internal */
  _appendWindow(raw: Int32Array<ArrayBuffer>, used: number): void {
    this._store.replaceWithSlots(this._length, this._length, 0, raw, used);
  }

  /**
   * Reads what `serialize` wrote on a gap or big list of this element type. Cost: O(n).
   * @throws FormatError for bytes that are damaged, cut short, overlong, of another type or of a newer version.
   */
  static deserialize(bytes: Uint8Array): Int32BigList {
    const input =
      isRawOf(Uint8Array, bytes) && bytes.length > 0 ? bytes : bytesOf("Int32BigList.deserialize", "bytes", bytes);
    const decoder = new Decoder(createStore(), "deserialize", input.length);
    decoder.feed(input);
    return listOn(decoder.finish(), decoder.length);
  }

  /**
   * `deserialize` from a stream or from chunks. On failure it cancels the source, unless that is prevented. Cost: O(n).
   * @throws FormatError as `deserialize` does; RangeError as soon as the header announces more than `maxLength` bytes;
   * TypeError for a chunk that is not bytes; the source's or the signal's error.
   */
  static async deserializeFrom(source: ByteSource, options?: ReadOptions): Promise<Int32BigList> {
    const decoder = new Decoder(createStore(), "deserializeFrom");
    await decoder.feedFrom(source, options);
    return listOn(decoder.finish(), decoder.length);
  }

  /**
   * Reads what `toJSON` returned, as `JSON.parse` gives it back. Cost: O(n).
   * @throws TypeError or RangeError for anything else.
   */
  static fromJSON(json: unknown): Int32BigList {
    const list: Int32BigList = listOn(createStore(), 0);
    if (!Array.isArray(json)) list._refuseType("fromJSON", "json", "an array", json);
    list._replaceValues("fromJSON", 0, 0, json);
    return list;
  }

  /** The empty read-only list. Cost: O(1). */
  static get EMPTY(): ReadonlyList<number, Int32Array<ArrayBuffer>, Int32BigList> {
    emptyList ??= Int32BigList.immutable([]);
    return emptyList;
  }

  /**
   * A list of the arguments. Cost: O(values).
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static of(...values: number[]): Int32BigList {
    const list = listOn(createStore(), 0);
    list._replaceItems("of", 0, 0, values, 0);
    return list;
  }

  /**
   * A list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static from(values: Values<number>): Int32BigList;
  /**
   * A list of what `map` returns for `values`, which may be a list of another element type. Cost: O(values).
   * @throws TypeError or RangeError for a result that cannot be stored.
   */
  static from<From>(values: Values<From>, map: (value: From, index: number) => number, thisArg?: unknown): Int32BigList;
  static from(values: unknown, map?: Mapper, thisArg?: unknown): Int32BigList {
    if (map !== undefined) return ((emptyList ?? Int32BigList.EMPTY) as Int32BigList)._mapped(values, map, thisArg);
    const list = listOn(createStore(), 0);
    list._replaceValues("from", 0, 0, values);
    return list;
  }

  /**
   * A read-only list of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  static immutable(values: Values<number>): ReadonlyList<number, Int32Array<ArrayBuffer>, Int32BigList> {
    const list = listOn(createStore(), 0);
    list._replaceValues("immutable", 0, 0, values);
    list._lock = IMMUTABLE;
    return list;
  }

  /** @internal A new list like this one. It needs no lock, since `callback` cannot reach it. */
  _mapped(values: unknown, callback: Mapper, thisArg: unknown): Int32BigList {
    const map = bound(this._callback("from", callback), thisArg);
    return listOf(this._gather("from", Batch.open(this._store, "from"), values, map));
  }

  get length(): number {
    return this._length;
  }

  set length(length: number) {
    this.resize(length);
  }

  isEmpty(): boolean {
    return this._length === 0;
  }

  at(index: number): number | undefined {
    const relative = toInteger(index);
    const position = relative < 0 ? relative + this._length : relative;
    return position >= 0 && position < this._length ? this.getQuick(position) : undefined;
  }

  getSingle(): number {
    if (this._length !== 1) this._refuseRange("getSingle", "length", "1", this._length);
    return this.getQuick(0);
  }

  values(): IterableIterator<number> {
    return new ValueIterator(this);
  }

  /** The same as `values()`. Cost: O(1) a step. */
  [Symbol.iterator](): IterableIterator<number> {
    return new ValueIterator(this);
  }

  keys(): IterableIterator<number> {
    return new KeyIterator(this);
  }

  entries(): IterableIterator<[number, number]> {
    return new EntryIterator(this);
  }

  valuesReversed(): IterableIterator<number> {
    return new ReverseIterator(this);
  }

  forEach(callback: Visitor<number, this>, thisArg?: unknown): void {
    const visit = bound(this._callback("forEach", callback), thisArg);
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      visit(this.getQuick(index), index, this);
    }
  }

  find(test: Visitor<number, this>, thisArg?: unknown): number | undefined {
    const passes = bound(this._callback("find", test), thisArg);
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      // Kept, since the test may change the list.
      const value = this.getQuick(index);
      if (passes(value, index, this)) return value;
    }
    return undefined;
  }

  findLast(test: Visitor<number, this>, thisArg?: unknown): number | undefined {
    const passes = bound(this._callback("findLast", test), thisArg);
    for (let index = this._length - 1; index >= 0; index = Math.min(index, this._length) - 1) {
      const value = this.getQuick(index);
      if (passes(value, index, this)) return value;
    }
    return undefined;
  }

  findIndex(test: Visitor<number, this>, thisArg?: unknown): number {
    return this._seek(bound(this._callback("findIndex", test), thisArg), true, 0);
  }

  findLastIndex(test: Visitor<number, this>, thisArg?: unknown): number {
    return this._seekBack(bound(this._callback("findLastIndex", test), thisArg), this._length);
  }

  indexOfIf(test: Visitor<number, this>, from?: number): number {
    const passes = this._callback("indexOfIf", test);
    return this._length === 0 ? -1 : this._seek(passes, true, clampPosition(toInteger(from), this._length));
  }

  lastIndexOfIf(test: Visitor<number, this>, from = -1): number {
    const passes = this._callback("lastIndexOfIf", test);
    return this._length === 0 ? -1 : this._seekBack(passes, endOfBackwardSearch(toInteger(from), this._length));
  }

  some(test: Visitor<number, this>, thisArg?: unknown): boolean {
    return this._seek(bound(this._callback("some", test), thisArg), true, 0) >= 0;
  }

  every(test: Visitor<number, this>, thisArg?: unknown): boolean {
    return this._seek(bound(this._callback("every", test), thisArg), false, 0) < 0;
  }

  countIf(test: Visitor<number, this>): number {
    const passes = this._callback("countIf", test);
    let count = 0;
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      if (passes(this.getQuick(index), index, this)) count++;
    }
    return count;
  }

  /** @internal The first index where the truth of `test` is `wanted`, or -1. */
  _seek(test: Visitor<number, this>, wanted: boolean, from: number): number {
    for (let index = from, end = this._length; index < end && index < this._length; index++) {
      if (test(this.getQuick(index), index, this) ? wanted : !wanted) return index;
    }
    return -1;
  }

  /** @internal The last index before `end` that passes `test`, or -1. */
  _seekBack(test: Visitor<number, this>, end: number): number {
    for (let index = end - 1; index >= 0; index = Math.min(index, this._length) - 1) {
      if (test(this.getQuick(index), index, this)) return index;
    }
    return -1;
  }

  indexOfSequence(values: Values<number>, from = 0): number {
    if (isRawOf(Int32Array, values) && values.length > 0) return this._indexOfPattern(values, values.length, from);
    const batch = Batch.open(this._store, "indexOfSequence");
    let isPossible = true;
    for (const value of iterate(this._store, "indexOfSequence", values, MAX_RAW_LENGTH)) {
      isPossible = batch.length < this._length && isElement(value);
      if (!isPossible) break;
      gather(batch, value as number);
    }
    const found = this._indexOfPattern(batch.inOneArray(), isPossible ? batch.length : Infinity, from);
    batch.close();
    return found;
  }

  /** @internal */
  _indexOfPattern(pattern: Int32Array<ArrayBuffer>, length: number, from: number): number {
    if (length > this._checkRange("indexOfSequence", this._length, from, undefined, "from")) return -1;
    return length === 0 ? from + 0 : findSequence(this._store, from, this._length, pattern, length);
  }

  swap(index1: number, index2: number, count = 1): void {
    this._beginChange("swap");
    if (count !== 1 || !this._has(index1) || !this._has(index2)) {
      this._swapRanges(index1, index2, count);
      return;
    }
    const store = this._store;
    const slot1 = store.locateForWriting(index1);
    const storage1 = store.storage;
    // The table of leaves spares the cursor swinging between the two.
    const { table } = store;
    const found = table !== null && index2 < table.length ? table.find(index2) : -1;
    const leaf = found < 0 ? null : (table as LeafTable).leaves[found];
    const isOwn = leaf !== null && store.mayOverwrite(leaf);
    const slot2 = isOwn ? index2 + (table as LeafTable).offsets[found] : store.locateForWriting(index2);
    const storage2 = (isOwn ? leaf : store).storage as Int32Array<ArrayBuffer>;
    const cell = readCell(storage1, slot1);
    writeCell(storage1, slot1, readCell(storage2, slot2));
    writeCell(storage2, slot2, cell);
  }

  copyWithin(target: number, start: number, end?: number): this {
    const position = toInteger(target);
    const first = toInteger(start);
    const last = toEnd(end);
    this._beginChange("copyWithin");
    const length = this._length;
    const to = clampPosition(position, length);
    const from = clampPosition(first, length);
    copyRange(this._store, length, from, to, Math.max(Math.min(clampPosition(last, length) - from, length - to), 0));
    return this;
  }

  move(from: number, to: number, count?: number): void {
    moveRange(
      this._store,
      this._length,
      from,
      to,
      this._checkRanges("move", from, to, count, "from", "to"),
      toCell(TYPE.zero),
    );
  }

  drag(from: number, to: number, count?: number): void {
    const dragged = this._checkRanges("drag", from, to, count, "from", "to");
    if (to > from) exchangeNeighbours(this._store, this._length, from, dragged, unboxed(to - from));
    else exchangeNeighbours(this._store, this._length, to, unboxed(from - to), dragged);
  }

  rotate(distance: number, index = 0, count?: number): void {
    const span = this._checkChange("rotate", index, count);
    if (!Number.isInteger(distance))
      throw integerError(this._where("rotate"), "distance", distance, -Infinity, Infinity);
    if (span === 0) return;
    const wrapped = unboxed(((distance % span) + span) % span);
    exchangeNeighbours(this._store, this._length, index, span - wrapped, wrapped);
  }

  /** @internal */
  _swapRanges(index1: number, index2: number, count: number): void {
    this._checkRanges("swap", index1, index2, count, "index1", "index2");
    const distance = Math.abs(index1 - index2);
    if (distance === 0) return;
    if (distance < count) this._refuseRange("swap", "count", `at most ${distance}, or the ranges overlap`, count);
    swapRanges(this._store, this._length, index1, index2, unboxed(count));
  }

  /** @internal */
  _checkRanges(method: string, a: number, b: number, count: number | undefined, aName: string, bName: string): number {
    return this._checkRange(method, this._length, b, this._checkChange(method, a, count, aName), bName);
  }

  binarySearch(value: number, index = 0, count?: number): number {
    const end = this._checkRange("binarySearch", this._length, index, count) + index;
    if (typeof value !== "number") return -index - 1;
    const sought = toCell(value);
    let low = index + 0;
    for (let high = end; low < high; ) {
      const middle = high <= 2 ** 30 ? (low + high) >>> 1 : Math.floor((low + high) / 2);
      if (isBefore(this.getQuick(middle), sought)) low = middle + 1;
      else high = middle;
    }
    return low < end && isElement(value) && isSame(this.getQuick(low), sought) ? low : -low - 1;
  }

  includesAll(values: Values<number>): boolean {
    if (Array.isArray(values) && values.length <= MAX_SEARCHES) {
      for (const value of values) if (this._indexOf(value, 0) < 0) return false;
      return true;
    }
    const members = this._members("includesAll", values);
    const hasAll =
      !members.hasStranger && (members.size === 0 || this._store.find(0, this._length, tickMembers, members) >= 0);
    members.close();
    return hasAll;
  }

  includesAny(values: Values<number>): boolean {
    if (Array.isArray(values) && values.length <= MAX_SEARCHES) {
      for (const value of values) if (this._indexOf(value, 0) >= 0) return true;
      return false;
    }
    const members = this._members("includesAny", values);
    const hasAny = members.size > 0 && this._store.find(0, this._length, findMember, members) >= 0;
    members.close();
    return hasAny;
  }

  getDistinct(): Set<number> {
    const distinct = new Set<number>();
    this._store.find(0, this._length, addToSet, distinct);
    return distinct;
  }

  /** @internal */
  _members(method: string, values: unknown): Members {
    const members = Members.open(this);
    if (Array.isArray(values) || (isTypedArray(values) && values.length > 0))
      offerEach(values, 0, values.length, members);
    else if (values instanceof Repetition) {
      if (values.length > 0) members.offer(values.value);
    } else if (isList(values) && values._store.type.bits > 16)
      values._store.find(0, values._length, offerEach, members);
    else
      for (const value of isList(values) ? values.getDistinct() : iterate(this._store, method, values, MAX_RAW_LENGTH))
        members.offer(value);
    return members;
  }

  min(): number | undefined {
    return this._min(0, this._length);
  }

  max(): number | undefined {
    return this._max(0, this._length);
  }

  sum(this: { getQuick(index: number): number | bigint }): number;
  sum(): number {
    return this._sum(0, this._length);
  }

  minRange(index = 0, count?: number): number | undefined {
    return this._min(index, this._checkRange("minRange", this._length, index, count));
  }

  maxRange(index = 0, count?: number): number | undefined {
    return this._max(index, this._checkRange("maxRange", this._length, index, count));
  }

  sumRange(this: { getQuick(index: number): number | bigint }, index?: number, count?: number): number;
  sumRange(index = 0, count?: number): number {
    return this._sum(index, this._checkRange("sumRange", this._length, index, count));
  }

  /** @internal The measure of a range that is not empty. */
  _fold<Result, Operand>(
    index: number,
    end: number,
    measure: Measure<Int32Array<ArrayBuffer>, Result, Operand>,
    operand?: Operand,
  ): Result {
    const store = this._store;
    let result = store.fold(index, end, measure, operand as Operand);
    if (result !== undefined) return result;
    for (let count = 0; index < end; index += count) {
      const slot = store.locate(index);
      checkAttached(store.storage);
      count = Math.min(store.runEnd(index), end) - index;
      const part = measure.ofRun(store.storage, slot, slot + count, operand as Operand);
      result = result === undefined ? part : measure.join(result, part, count);
    }
    return result as Result;
  }

  /** @internal */
  _min(index: number, count: number): number | undefined {
    if (count === 0) return undefined;
    return fromCell(this._fold(index, index + count, MIN));
  }

  /** @internal */
  _max(index: number, count: number): number | undefined {
    if (count === 0) return undefined;
    return fromCell(this._fold(index, index + count, MAX));
  }

  /** @internal */
  _sum(index: number, count: number): number {
    return count === 0 ? TYPE.zero : Number(this._fold(index, index + count, SUM));
  }

  map<U>(callback: Visitor<number, this, U>, thisArg?: unknown): U[] {
    return this._map("map", bound(this._callback("map", callback), thisArg));
  }

  flatMap<U>(callback: Visitor<number, this, U | readonly U[]>, thisArg?: unknown): U[] {
    return this._map("flatMap", bound(this._callback("flatMap", callback), thisArg)).flat() as U[];
  }

  reduce(reducer: Reducer<number, this, number>): number;
  reduce<U>(reducer: Reducer<number, this, U>, initial: U): U;
  reduce<U>(reducer: Reducer<number, this, U>, ...initial: U[]): U {
    const fold = this._callback("reduce", reducer);
    const end = this._length;
    let result = initial.length > 0 ? initial[0] : (this._seed("reduce", 0) as U);
    for (let index = initial.length > 0 ? 0 : 1; index < end && index < this._length; index++) {
      result = fold(result, this.getQuick(index), index, this);
    }
    return result;
  }

  reduceRight(reducer: Reducer<number, this, number>): number;
  reduceRight<U>(reducer: Reducer<number, this, U>, initial: U): U;
  reduceRight<U>(reducer: Reducer<number, this, U>, ...initial: U[]): U {
    const fold = this._callback("reduceRight", reducer);
    const last = this._length - 1;
    let result = initial.length > 0 ? initial[0] : (this._seed("reduceRight", last) as U);
    for (let index = initial.length > 0 ? last : last - 1; index >= 0; index = Math.min(index, this._length) - 1) {
      result = fold(result, this.getQuick(index), index, this);
    }
    return result;
  }

  /** @internal */
  _map<U>(method: string, map: Visitor<number, this, U>): U[] {
    const end = this._length;
    this._checkLength(method, end, MAX_ARRAY_LENGTH, "an array");
    const results = new Array<U>(end);
    let index = 0;
    for (; index < end && index < this._length; index++) results[index] = map(this.getQuick(index), index, this);
    if (index < end) results.length = index;
    return results;
  }

  /** @internal The element that a fold without an initial value starts with. */
  _seed(method: string, index: number): unknown {
    if (this._length === 0) this._refuseCall(method, "an empty list needs an initial value");
    return this.getQuick(index);
  }

  // As on Array, an empty list answers before `from` is converted.

  indexOf(value: number, from?: number): number {
    if (this._length === 0) return -1;
    const index = clampPosition(toInteger(from), this._length);
    return this._indexOf(value, index);
  }

  lastIndexOf(value: number, from?: number): number;
  lastIndexOf(value: number, ...from: (number | undefined)[]): number {
    if (this._length === 0) return -1;
    // On Array, an explicit undefined means 0.
    const end = endOfBackwardSearch(from.length > 0 ? toInteger(from[0]) : -1, this._length);
    return this._lastIndexOf(value, end);
  }

  includes(value: number, from?: number): boolean {
    return this._length > 0 && this._indexOf(value, clampPosition(toInteger(from), this._length)) >= 0;
  }

  count(value: number): number {
    return this._count(value, 0, this._length);
  }

  countRange(value: number, index = 0, count?: number): number {
    return this._count(value, index, this._checkRange("countRange", this._length, index, count));
  }

  /** @internal */
  _indexOf(value: number, from: number): number {
    if (!isElement(value)) return -1;
    return this._store.find(from, this._length, indexOf, toCell(value));
  }

  /** @internal */
  _lastIndexOf(value: number, end: number): number {
    return isElement(value) ? this._store.findLast(0, end, lastIndexOf, toCell(value)) : -1;
  }

  /** @internal */
  _count(value: number, index: number, count: number): number {
    if (count === 0 || !isElement(value)) return 0;
    return this._fold(index, index + count, COUNT, toCell(value));
  }

  equals(other: unknown): boolean {
    return (
      isList(other) &&
      other._store.type === TYPE &&
      other._length === this._length &&
      this._store.equals(other._store as Store<Int32Array<ArrayBuffer>>, this._length)
    );
  }

  hashCode(): number {
    const length = this._length;
    return length === 0 ? 0 : HASH.join(length | 0, this._fold(0, length, HASH), length);
  }

  copy(): Int32BigList {
    return this._slice(0, this._length);
  }

  slice(start?: number, end?: number): Int32BigList {
    // Converting may run the caller's code, so it comes before the length is read.
    const from = toInteger(start);
    const to = toEnd(end);
    const index = clampPosition(from, this._length);
    return this._slice(index, Math.max(clampPosition(to, this._length) - index, 0));
  }

  concat(...items: (number | Values<number>)[]): Int32BigList {
    const result = this.copy();
    for (const item of items) {
      if (typeof item === "object") result._replaceValues("concat", result._length, 0, item);
      else result._insert("concat", result._length, item);
    }
    return result;
  }

  with(index: number, value: number): Int32BigList {
    const position = toInteger(index);
    const length = this._length;
    if (position < -length || position >= length)
      this._refuseRange("with", "index", `within the length of ${length}`, index);
    if (!isElement(value)) this._refuseElement("with", value);
    const result = this.copy();
    result.setQuick(position < 0 ? length + position : position, value);
    return result;
  }

  /** @internal */
  _slice(index: number, count: number): Int32BigList {
    const store = this._store;
    return listOn(
      count > 0 && count <= MAX_SHORT
        ? store.around(this._copyOf(index, count), count, count)
        : store.slice(index, count),
      count,
    );
  }

  /** @internal The store would reach this type's `copyOf` by a call that costs as much as a short copy. */
  _copyOf(index: number, count: number): Int32Array<ArrayBuffer> {
    const store = this._store;
    const slot = count > 0 ? store.locate(index) : -1;
    if (slot < 0 || index + count > store.runEnd(index)) return store.copyOf(index, count);
    checkAttached(store.storage);
    return copyOf(store.storage, slot, slot + count);
  }

  filter(test: Visitor<number, this>, thisArg?: unknown): Int32BigList {
    const end = this._length;
    if (end === 0 || end > MAX_FEW || typeof test !== "function" || thisArg !== undefined)
      return this._filterMany(test, thisArg);
    const storage = allocate(end);
    const count = this._select(test, 0, end, storage);
    return listOn(this._store.around(storage, end, count), count);
  }

  /** @internal Apart, so that `filter` is short enough for the engine to inline, and the test with it. */
  _filterMany(test: Visitor<number, this>, thisArg: unknown): Int32BigList {
    const passes = bound(this._callback("filter", test), thisArg);
    const kept = Batch.open(this._store, "filter");
    for (let index = 0, end = this._length; index < end && index < this._length; index += kept.slots) {
      if (index > 0) kept.spill();
      kept.held = this._select(passes, index, Math.min(index + kept.slots, end), kept.scratch);
    }
    return listOf(kept);
  }

  /** @internal Returns how many passed. */
  _select(test: Visitor<number, this>, index: number, end: number, target: Int32Array<ArrayBuffer>): number {
    let count = 0;
    for (; index < end && index < this._length; index++) {
      const value = this.getQuick(index);
      if (test(value, index, this)) write(target, count++, value);
    }
    return count;
  }

  filterBy(mask: ReadableList<boolean>): Int32BigList {
    this._checkFlags("filterBy", this._length, "mask", mask);
    const kept = mask.count(true);
    return listOn(filterIntoBlocks(this._store, mask._store, this._length, kept), kept);
  }

  isReadOnly(): boolean {
    // The engine compares null with a string only by a call.
    return this._lock !== null && (this._lock === IMMUTABLE || this._lock === VIEW);
  }

  clone(): this {
    return this.isReadOnly() ? this : (this.copy() as this);
  }

  immutableList(): ReadonlyList<number, Int32Array<ArrayBuffer>, Int32BigList> {
    if (this._lock === IMMUTABLE) return this;
    const snapshot = this.copy();
    snapshot._lock = IMMUTABLE;
    return snapshot;
  }

  unmodifiableList(): ReadonlyList<number, Int32Array<ArrayBuffer>, Int32BigList> {
    if (this.isReadOnly()) return this;
    View ??= defineView(Int32BigList.prototype);
    return new View(this) as Int32BigList;
  }

  toArray(index = 0, count?: number): number[] {
    return this._toArray("toArray", index, this._checkRange("toArray", this._length, index, count));
  }

  toTypedArray(index = 0, count?: number): Int32Array<ArrayBuffer> {
    const length = this._checkRange("toTypedArray", this._length, index, count);
    this._checkLength("toTypedArray", length, MAX_RAW_LENGTH, "a TypedArray");
    return this._copyOf(index, length);
  }

  copyTo(target: RawTarget<Int32Array<ArrayBuffer>>, targetIndex = 0, index = 0, count?: number): void {
    if (!isRawOf(Int32Array, target)) this._refuseType("copyTo", "target", "of type Int32Array", target);
    const length = this._checkRange("copyTo", this._length, index, count);
    this._checkUpTo("copyTo", "targetIndex", targetIndex, target.length);
    this._checkLength("copyTo", length, target.length - targetIndex, "the room in the target");
    const store = this._store;
    // A target that is this list's own storage would be overwritten between one run and the next.
    if (store.mayWriteTo(target)) target.set(store.copyOf(index, length), targetIndex);
    else store.copyOut(index, length, target, targetIndex);
  }

  chunks(index = 0, count?: number): IterableIterator<Int32Array<ArrayBuffer>> {
    const end = this._checkRange("chunks", this._length, index, count) + index;
    return new ChunkIterator(this, index, end);
  }

  /** @internal */
  _toArray(method: string, index: number, count: number): number[] {
    this._checkLength(method, count, MAX_ARRAY_LENGTH, "an array");
    const store = this._store;
    const array = new Array<number>(count);
    for (let done = 0; done < count; ) {
      const offset = store.locate(index + done) - done;
      const { storage } = store;
      for (const stop = Math.min(store.runEnd(index + done) - index, count); done < stop; done++) {
        array[done] = read(storage, done + offset);
      }
    }
    return array;
  }

  join(separator = ","): string {
    const between = `${separator}`;
    const length = this._length;
    this._checkLength("join", (length - 1) * (between.length + 1) + 1, MAX_STRING_LENGTH, "a string");
    let text = "";
    for (let index = 0; index < length; index += PIECE_LENGTH) {
      text +=
        (index > 0 ? between : "") + this._toArray("join", index, Math.min(PIECE_LENGTH, length - index)).join(between);
    }
    return text;
  }

  toString(): string {
    return this.join();
  }

  toJSON(this: { getQuick(index: number): string }): string;
  toJSON(): JsonElement[];
  toJSON(): string | JsonElement[] {
    return this._toArray("toJSON", 0, this._length);
  }

  set(index: number, value: number): number {
    this._beginChange("set");
    if (!this._has(index)) this._refuseInteger("set", "index", index, this._length - 1);
    if (!isElement(value)) this._refuseElement("set", value);
    const store = this._store;
    const slot = store.locateForWriting(index);
    const old = read(store.storage, slot);
    write(store.storage, slot, value);
    return old;
  }

  setQuick(index: number, value: number): void {
    this._beginChange("setQuick");
    const store = this._store;
    const slot = store.locateForWriting(index);
    checkAttached(store.storage);
    write(store.storage, slot, value);
  }

  put(index: number, value: number): void {
    this._beginChange("put");
    if (this._has(index) && isElement(value)) this.setQuick(index, value);
    else {
      this._checkUpTo("put", "index", index, this._length);
      this._insert("put", index, value);
    }
  }

  insert(index: number, value: number): void {
    this._checkUpTo("insert", "index", index, this._length);
    this._insert("insert", index, value);
  }

  addIfAbsent(value: number): boolean {
    this._beginChange("addIfAbsent");
    if (!isElement(value)) this._refuseElement("addIfAbsent", value);
    if (this._indexOf(asStored(value), 0) >= 0) return false;
    this._claimGrowth("addIfAbsent", 1);
    this._pushMany(value);
    return true;
  }

  removeAt(index: number): number {
    this._beginChange("removeAt");
    if (!this._has(index)) this._refuseInteger("removeAt", "index", index, this._length - 1);
    const store = this._store;
    const slot = store.locateForWriting(index);
    const value = read(store.storage, slot);
    this._remove(index, 1);
    return value;
  }

  /** @internal Returns the new length. */
  _insert(method: string, index: number, value: number): number {
    this._beginChange(method, index);
    if (!isElement(value)) this._refuseElement(method, value);
    const store = this._store;
    const length = this._claimGrowth(method, 1);
    store.resizeRange(length, index, 0, 1);
    const slot = store.locateForWriting(index);
    write(store.storage, slot, value);
    this._length = length + 1;
    return length + 1;
  }

  addAll(values: Values<number>): void {
    if (ArrayBuffer.isView(values) && values instanceof Int32Array && this._appendInPlace(values)) return;
    this._replaceValues("addAll", this._length, 0, values);
  }

  insertAll(index: number, values: Values<number>): void {
    this._checkChange("insertAll", index, 0);
    this._replaceValues("insertAll", index, 0, values);
  }

  replaceRange(index: number, count: number, values: Values<number>): void;
  replaceRange(index = 0, count: number | undefined, values: Values<number>): void {
    const replaced = this._checkChange("replaceRange", index, count);
    this._replaceValues("replaceRange", index, replaced, values);
  }

  assign(values: Values<number>): void {
    this._replaceValues("assign", 0, this._length, values);
  }

  setAll(index: number, values: Values<number>): void {
    this._replaceValues("setAll", index, this._checkChange("setAll", index, undefined), values, "within");
  }

  putAll(index: number, values: Values<number>): void {
    this._replaceValues("putAll", index, this._checkChange("putAll", index, undefined), values, "beyond");
  }

  /** @internal */
  _insertSpread(method: string, index: number, ...values: number[]): number {
    return this._replaceItems(method, index, 0, values, 0);
  }

  /** @internal */
  _pushMany(...values: number[]): number {
    const slot = this._roomAtEnd(values.length);
    const storage = this._store.back.storage as Int32Array<ArrayBuffer>;
    let count = 0;
    // Slots after the end may hold anything, so a refused value leaves no trace.
    for (; slot >= 0 && count < values.length && isElement(values[count]); count++)
      write(storage, slot + count, values[count]);
    if (slot < 0 || count < values.length) return this._insertSpread("push", this._length, ...values);
    return this._claimAtEnd(count);
  }

  /** @internal Returns whether there was room. Nothing moves, so `values` may be a view of this list. */
  _appendInPlace(values: Int32Array): boolean {
    const count = values.length;
    const slot = count > 0 ? this._roomAtEnd(count) : -1;
    if (slot < 0) return false;
    (this._store.back.storage as Int32Array<ArrayBuffer>).set(values, slot);
    this._claimAtEnd(count);
    return true;
  }

  /** @internal The slot at which `count` elements can be appended right now, or -1. */
  _roomAtEnd(count: number): number {
    const slot = this._lock === null ? this._store.roomAtEnd(this._length, count) : -1;
    return slot >= 0 && isAttached(this._store.back.storage as Int32Array<ArrayBuffer>) ? slot : -1;
  }

  /** @internal Returns the new length. */
  _claimAtEnd(count: number): number {
    const length = this._claimLength() + count;
    this._store.back.size += count;
    this._length = length;
    return length;
  }

  removeRange(index = 0, count?: number): void {
    this._remove(index, this._checkChange("removeRange", index, count));
  }

  extract(index = 0, count?: number): Int32BigList {
    const extracted = this._slice(index, this._checkChange("extract", index, count));
    this._remove(index, extracted._length);
    return extracted;
  }

  retain(index = 0, count?: number): void {
    const kept = this._checkChange("retain", index, count);
    this._store.retain(this._claimLength(), unboxed(index), kept);
    this._length = kept;
  }

  removeFirstOccurrence(value: number): boolean {
    this._beginChange("removeFirstOccurrence");
    const index = this._indexOf(value, 0);
    if (index >= 0) this._remove(index, 1);
    return index >= 0;
  }

  removeLastOccurrence(value: number): boolean {
    this._beginChange("removeLastOccurrence");
    const index = this._lastIndexOf(value, this._length);
    if (index >= 0) this._remove(index, 1);
    return index >= 0;
  }

  /** @internal */
  _remove(index: number, count: number): void {
    const length = this._claimLength();
    this._store.resizeRange(length, index, count, 0);
    this._length = length - count;
  }

  splice(start: number, deleteCount?: number, ...items: number[]): Int32BigList;
  splice(...args: unknown[]): Int32BigList {
    // Converting may run the caller's code, so it comes before the length is read.
    const start = toInteger(args[0] as number);
    const wanted = args.length === 1 ? Infinity : toInteger(args[1] as number);
    const index = clampPosition(start, this._length);
    const removed = this._slice(index, Math.max(Math.min(wanted, this._length - index), 0));
    this._replaceItems("splice", index, removed._length, args, 2);
    return removed;
  }

  toSpliced(start: number, deleteCount?: number, ...items: number[]): Int32BigList;
  toSpliced(...args: unknown[]): Int32BigList {
    const start = toInteger(args[0] as number);
    const wanted = args.length === 1 ? Infinity : toInteger(args[1] as number);
    const index = clampPosition(start, this._length);
    const count = Math.max(Math.min(wanted, this._length - index), 0);
    const result = this.copy();
    result._replaceItems("toSpliced", index, count, args, 2);
    return result;
  }

  resize(length: number, value: number = TYPE.zero): void {
    this._beginChange("resize");
    length = this._checkUpTo("resize", "length", length, MAX_LENGTH);
    if (!isElement(value)) this._refuseElement("resize", value);
    const old = this._claimLength();
    if (length < old) this._store.resizeRange(old, length, old - length, 0);
    else this._store.replaceWithCell(old, old, 0, toCell(value), length - old);
    this._length = length;
  }

  fill(value: number, start?: number, end?: number): this {
    const from = toInteger(start);
    const to = toEnd(end);
    this._beginChange("fill");
    if (!isElement(value)) this._refuseElement("fill", value);
    const length = this._length;
    const index = clampPosition(from, length);
    const count = clampPosition(to, length) - index;
    if (count > 0) this._store.replaceWithCell(length, index, count, toCell(value), count);
    return this;
  }

  clear(): void {
    this._beginChange("clear");
    this._claimLength();
    this._store.clear();
    this._store.window = null;
    this._length = 0;
  }

  removeIf(test: Visitor<number, this>): number {
    return this._keepIf("removeIf", test, false);
  }

  retainIf(test: Visitor<number, this>): number {
    return this._keepIf("retainIf", test, true);
  }

  extractIf(test: Visitor<number, this>): Int32BigList {
    const removed = Batch.open(this._store, "extractIf");
    const kept = this._sift("extractIf", test, false, removed);
    const extracted = listOf(removed);
    this._keep("extractIf", kept);
    return extracted;
  }

  removeAll(values: Values<number>): number {
    return this._keepMembers("removeAll", values, false);
  }

  retainAll(values: Values<number>): number {
    return this._keepMembers("retainAll", values, true);
  }

  /** @internal The verdicts on a short run fit in one number, so the survivors can close ranks where they are. */
  _keepIf(method: string, test: Visitor<number, this>, keepsMatches: boolean): number {
    this._beginChange(method);
    const store = this._store;
    const length = this._length;
    let first = length < 32 ? store.locateAll(length) : -1;
    if (first < 0) return this._keep(method, this._sift(method, test, keepsMatches, null));
    const passes = this._callback(method, test);
    let survivors = 0;
    this._lock = IN_CALLBACK;
    try {
      const { storage } = store;
      for (let index = 0; index < length; index++) {
        if (passes(read(storage, first + index), index, this) ? keepsMatches : !keepsMatches) survivors |= 1 << index;
      }
    } finally {
      this._unlock();
    }
    // The test may have made a copy, which shares the block.
    first = store.locateForWriting(0);
    let kept = 0;
    for (const { storage } = store; survivors !== 0; survivors &= survivors - 1) {
      writeCell(storage, first + kept++, readCell(storage, first + lowestBit(survivors)));
    }
    this._remove(kept, length - kept);
    return length - kept;
  }

  /** @internal The survivors are gathered aside, so that a `test` that throws has changed nothing. */
  _sift(
    method: string,
    test: Visitor<number, this>,
    keepsMatches: boolean,
    removed: Batch<Int32Array<ArrayBuffer>> | null,
  ): Batch<Int32Array<ArrayBuffer>> {
    const passes = this._callback(method, test);
    this._beginChange(method);
    const kept = Batch.open(this._store, method);
    this._lock = IN_CALLBACK;
    try {
      for (let index = 0, end = this._length; index < end; index++) {
        const value = this.getQuick(index);
        if (passes(value, index, this) ? keepsMatches : !keepsMatches) gather(kept, value);
        else if (removed !== null) gather(removed, value);
      }
    } finally {
      this._unlock();
    }
    return kept;
  }

  /** @internal */
  _keepMembers(method: string, values: unknown, keepsMembers: boolean): number {
    this._beginChange(method);
    let members: Members;
    this._lock = IN_CALLBACK;
    try {
      members = this._members(method, values);
    } finally {
      this._unlock();
    }
    if (this._store.repeats()) {
      const length = this._claimLength();
      const left = this._store.sift((value: number) => members.has(toCell(value)) === keepsMembers);
      this._length = left;
      return length - left;
    }
    const removed = this._keepIf(method, (value) => members.has(toCell(value)), keepsMembers);
    members.close();
    return removed;
  }

  /** @internal Returns how many were removed. */
  _keep(method: string, kept: Batch<Int32Array<ArrayBuffer>>): number {
    const removed = this._length - kept.length;
    if (removed > 0) this._replaceWith(method, 0, this._length, kept);
    else kept.close();
    return removed;
  }

  transform(callback: Visitor<number, this, number>): void {
    const map = this._callback("transform", callback);
    this._beginChange("transform");
    const length = this._length;
    const results = Batch.open(this._store, "transform");
    results.expected = length;
    this._lock = IN_CALLBACK;
    try {
      for (let index = 0; index < length; index++) {
        const value = map(this.getQuick(index), index, this);
        if (!isElement(value)) this._refuseElement("transform", value, index);
        gather(results, value);
      }
    } finally {
      this._unlock();
    }
    results.pourInto(this._store, length, 0, length);
  }

  sort(compare?: Comparator<number>): this {
    this._sortRange("sort", 0, this._length, compare);
    return this;
  }

  sortRange(index = 0, count?: number, compare?: Comparator<number>): void {
    this._sortRange("sortRange", index, this._checkRange("sortRange", this._length, index, count), compare);
  }

  toSorted(compare?: Comparator<number>): Int32BigList {
    const result = this.copy();
    result._sortRange("toSorted", 0, result._length, compare);
    return result;
  }

  /** @internal */
  _sortRange(method: string, index: number, count: number, compare: Comparator<number> | undefined): void {
    this._beginChange(method);
    if (compare !== undefined) this._sortBy(method, index, count, this._callback(method, compare));
    else if (count > 1) {
      this._checkLength(method, count, MAX_RAW_LENGTH, "a TypedArray");
      changeAsOneRun(this._store, this._length, index, count, sort as Change);
    }
  }

  /** @internal It sorts a copy, so that a comparator that throws has changed nothing. */
  _sortBy(method: string, index: number, count: number, compare: Comparator<number>): void {
    this._checkLength(method, count, MAX_ARRAY_LENGTH, "a sort by comparator");
    const store = this._store;
    const first = Batch.open(store, method);
    const second = Batch.open(store, method);
    const sorted = first.workspace(count);
    const spare = second.workspace(count);
    store.copyOut(index, count, sorted, 0);
    move(sorted, 0, spare, 0, count);
    this._lock = IN_CALLBACK;
    try {
      sortBy(sorted, spare, 0, count, compare);
    } finally {
      this._unlock();
    }
    store.replaceWithSlots(this._length, index, count, sorted, count);
    second.close();
    first.close();
  }

  reverse(): this {
    this._beginChange("reverse");
    this._reverse(0, this._length);
    return this;
  }

  reverseRange(index = 0, count?: number): void {
    this._reverse(index, this._checkChange("reverseRange", index, count));
  }

  /** @internal */
  _reverse(index: number, count: number): void {
    if (count > this._store.blockSize) reverseInPieces(this._store, this._length, index, count);
    else if (count > 1) changeAsOneRun(this._store, this._length, index, count, TYPE.reverse as Change);
  }

  toReversed(): Int32BigList {
    return this.copy().reverse();
  }

  shuffle(random: () => number = Math.random): void {
    if (typeof random !== "function") this._refuseType("shuffle", "random", "a function", random);
    const length = this._length;
    this._checkLength("shuffle", length, MAX_RAW_LENGTH, "a TypedArray");
    this._beginChange("shuffle");
    const store = this._store;
    const batch = Batch.open(store, "shuffle");
    const shuffled = batch.workspace(length);
    store.copyOut(0, length, shuffled, 0);
    this._lock = IN_CALLBACK;
    try {
      for (let last = length - 1; last > 0; last--) {
        const draw: unknown = random();
        const isNumber = typeof draw === "number";
        if (!(isNumber && draw >= 0 && draw < 1))
          throw valueError(isNumber, this._where("shuffle"), "random()", "in [0, 1)", draw);
        const other = Math.floor(draw * (last + 1));
        const cell = readCell(shuffled, other);
        writeCell(shuffled, other, readCell(shuffled, last));
        writeCell(shuffled, last, cell);
      }
    } finally {
      this._unlock();
    }
    store.replaceWithSlots(length, 0, length, shuffled, length);
    batch.close();
  }

  /** @internal */
  _beginChange(method: string, _index?: number): void {
    if (this._lock !== null) this._refuseLocked(method);
  }

  /** @internal */
  _unlock(): void {
    this._lock = null;
  }

  /** @internal The checks that open most changing methods. Returns the count. */
  _checkChange(method: string, index: number, count: number | undefined, name?: string): number {
    this._beginChange(method);
    return this._checkRange(method, this._length, index, count, name);
  }

  /** @internal The length, for a change that will alter it. Writing it makes a frozen list throw before anything moves. */
  _claimLength(): number {
    const length = this._length;
    this._length = length;
    return length;
  }

  /** @internal `_claimLength`, for a change that may pass the length limit. */
  _claimGrowth(method: string, growth: number): number {
    const length = this._claimLength();
    if (length + growth > MAX_LENGTH) this._checkLength(method, length + growth, MAX_LENGTH);
    return length;
  }

  /** @internal Replaces a range with the items from `first` on. They are arguments, so no getter can run. */
  _replaceItems(method: string, index: number, count: number, items: ArrayLike<unknown>, first: number): number {
    this._beginChange(method, index);
    const added = Math.max(items.length - first, 0);
    for (let step = 0; step < added; step++) {
      if (!isElement(items[first + step])) this._refuseElement(method, items[first + step], step);
    }
    const store = this._store;
    const length = this._claimGrowth(method, added - count);
    store.resizeRange(length, index, count, added);
    for (let step = 0; step < added; step++) {
      const slot = store.locateForWriting(index + step);
      write(store.storage, slot, items[first + step] as number);
    }
    this._length = length - count + added;
    return length - count + added;
  }

  /** @internal With `overwrite`, `count` is the room after `index`, of which as much goes as the values take. */
  _replaceValues(method: string, index: number, count: number, values: unknown, overwrite?: Overwrite): void {
    this._beginChange(method, index);
    if (isRawOf(Int32Array, values) && values.length > 0) {
      const added = values.length;
      const replaced = this._countReplaced(method, count, added, overwrite);
      this._replaceSlots(
        method,
        index,
        replaced,
        this._store.mayWriteTo(values) ? copyOf(values, 0, added) : values,
        added,
      );
      return;
    }
    const batch = this._take(method, values, index);
    this._replaceWith(method, index, this._countReplaced(method, count, batch.length, overwrite), batch);
  }

  /** @internal `source` is not this list's storage. */
  _replaceSlots(method: string, index: number, count: number, source: Int32Array<ArrayBuffer>, added: number): void {
    const length = this._claimGrowth(method, added - count);
    this._store.replaceWithSlots(length, index, count, source, added);
    this._length = length - count + added;
  }

  /** @internal */
  _replaceWith(method: string, index: number, count: number, batch: Batch): void {
    const growth = batch.length - count;
    const length = this._claimGrowth(method, growth);
    batch.pourInto(this._store, length, index, count);
    this._length = length + growth;
  }

  /** @internal */
  _take(method: string, values: unknown, index?: number): Batch<Int32Array<ArrayBuffer>> {
    this._beginChange(method, index);
    this._lock = IN_CALLBACK;
    try {
      const batch = Batch.open(this._store, method);
      if (isList(values) && values._store.type === TYPE)
        return batch.takeStore(values._store as Store<Int32Array<ArrayBuffer>>, values._length);
      if (!(values instanceof Repetition)) return this._gather(method, batch, values, undefined);
      if (!isElement(values.value)) this._refuseElement(method, values.value);
      return batch.takeCell(toCell(values.value), values.length);
    } finally {
      this._unlock();
    }
  }

  /** @internal Checks each of `values`, or what `map` makes of it. What it keeps is never read again after its check. */
  _gather(
    method: string,
    batch: Batch<Int32Array<ArrayBuffer>>,
    values: unknown,
    map: Mapper | undefined,
  ): Batch<Int32Array<ArrayBuffer>> {
    const isTyped = isTypedArray(values);
    // A callback may lengthen an array, which its iterator follows.
    const isIndexed = map === undefined && (isTyped || Array.isArray(values));
    const length = isIndexed || isList(values) ? (values as ArrayLike<unknown>).length : 0;
    this._checkLength(method, length, MAX_LENGTH);
    batch.expected = length;
    if (isIndexed) {
      for (let first = 0; first < length; first += batch.held) {
        if (first > 0) batch.spill();
        batch.held = Math.min(batch.slots, length - first);
        this._gatherPiece(method, values, first, batch.held, batch.scratch);
      }
      // This refuses an array that looks empty only because it has lost its buffer.
      if (isTyped && values.length === 0) bytesOf(this._where(method), "values", values);
      return batch;
    }
    // With a map function, any class takes a string, as TypedArrays do.
    const isForeignText = map !== undefined && typeof values === "string";
    let index = 0;
    for (const item of isForeignText ? values : iterate(this._store, method, values, MAX_LENGTH)) {
      const value = map === undefined ? item : map(item as never, index);
      if (!isElement(value)) this._refuseElement(method, value, index);
      gather(batch, value);
      index++;
    }
    return batch;
  }

  /** @internal */
  _gatherPiece(
    method: string,
    values: ArrayLike<unknown>,
    first: number,
    count: number,
    scratch: Int32Array<ArrayBuffer>,
  ): void {
    let slot = 0;
    // Four a step share the engine's checks of both arrays. The loop after this one deals with what is no element.
    for (; slot < count - 3; slot += 4) {
      const at = first + slot;
      const a = values[at];
      const b = values[at + 1];
      const c = values[at + 2];
      const d = values[at + 3];
      if (!(isElement(a) && isElement(b) && isElement(c) && isElement(d))) break;
      write(scratch, slot, a);
      write(scratch, slot + 1, b);
      write(scratch, slot + 2, c);
      write(scratch, slot + 3, d);
    }
    for (; slot < count; slot++) {
      const value = values[first + slot];
      write(scratch, slot, isElement(value) ? value : this._revive(method, value, first + slot));
    }
  }

  /** @internal What is no element is refused, unless it is one that JSON has to spell out. */
  _revive(method: string, item: unknown, position: number): number {
    const value = method === "fromJSON" ? reviveNumber(item) : item;
    return isElement(value) ? value : this._refuseElement(method, value, position);
  }
}
