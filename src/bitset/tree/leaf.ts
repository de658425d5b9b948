/**
 * A leaf packs neighbouring containers into one `Uint16Array`, because V8 spends about 200 bytes on each array. A
 * directory comes first, with one entry for each container in key order. The containers' values, or payloads, follow.
 *
 *     units   | entry 0 | entry 1 | entry 2 | payload 0 | payload 1 | payload 2 | spare |
 *
 *     entry   | key, low 16 bits | key's high byte, kind | cardinality - 1 | run count | payload end |
 *
 * A payload's end is counted from the end of the directory. Two cases are special:
 *
 * - A bitmap is alone in its leaf. Its payload is empty, and its bits are in `words`.
 * - Consecutive full containers share one entry, called a stretch, so a range of any width takes constant memory. The
 *   payload is the run of a full container, and then the key after the stretch: | 0 | 65535 | low bits | high byte |.
 */
import type { Words } from "../../core/bits/words.js";
import {
  ARRAY,
  BITMAP,
  CHUNK_SIZE,
  type Container,
  isCompact,
  type Kind,
  type Units,
} from "../containers/container.js";
import { bitAt } from "../containers/queries.js";

/** A set may write only to the leaves that it owns. Nobody may write to a leaf whose owner is `null`. */
export type Owner = object | null;

const KEY = 0;
const KIND = 1;
const CARDINALITY_LESS_ONE = 2;
const RUN_COUNT = 3;
const PAYLOAD_END = 4;
export const ENTRY_UNITS = 5;

export const STRETCH_UNITS = 4;

/** A new leaf is filled up to this size, unless it holds a single larger container. */
export const BUILT_UNITS = 1024;
/** An edit splits a leaf of several containers rather than grow it past this size. Appending may still fill its spare room. */
export const MAX_UNITS = 2 * BUILT_UNITS;

const keyIn = (units: Units, entry: number): number =>
  units[ENTRY_UNITS * entry + KEY] | ((units[ENTRY_UNITS * entry + KIND] >> 8) << 16);

export function writeEntry(units: Units, entry: number, key: number, kind: Kind, payloadEnd: number): void {
  const at = ENTRY_UNITS * entry;
  units[at + KEY] = key;
  units[at + KIND] = ((key >>> 16) << 8) | kind;
  units[at + PAYLOAD_END] = payloadEnd;
}

export function writeCounts(units: Units, entry: number, cardinality: number, runCount: number): void {
  units[ENTRY_UNITS * entry + CARDINALITY_LESS_ONE] = cardinality - 1;
  units[ENTRY_UNITS * entry + RUN_COUNT] = runCount;
}

export function writeStretch(units: Units, at: number, endKey: number): void {
  units[at] = 0;
  units[at + 1] = CHUNK_SIZE - 1;
  units[at + 2] = endKey;
  units[at + 3] = endKey >>> 16;
}

export class ContainerLeaf {
  readonly height = 0;
  /** The smallest key, and the key after the largest. */
  firstKey = 0;
  endKey = 0;
  entryCount = 0;
  /** The number of members. */
  cardinality = 0;

  constructor(
    readonly owner: Owner,
    public units: Units,
    readonly words: Words,
    entryCount: number,
    cardinality: number,
  ) {
    this.entryCount = entryCount;
    this.cardinality = cardinality;
    this.updateKeys();
  }

  get usedUnits(): number {
    return this.payloadStart(this.entryCount);
  }

  get isBitmap(): boolean {
    return this.kindAt(0) === BITMAP;
  }

  updateKeys(): void {
    this.firstKey = this.keyAt(0);
    this.endKey = this.endKeyAt(this.entryCount - 1);
  }

  keyAt(entry: number): number {
    return keyIn(this.units, entry);
  }

  /** Returns the key after an entry's container, or after its stretch. */
  endKeyAt(entry: number): number {
    if (this.cardinalityAt(entry) < CHUNK_SIZE) return this.keyAt(entry) + 1;
    const at = this.payloadStart(entry);
    return this.units[at + 2] | (this.units[at + 3] << 16);
  }

  kindAt(entry: number): Kind {
    return (this.units[ENTRY_UNITS * entry + KIND] & 255) as Kind;
  }

  /** Returns the cardinality of an entry's container, or of each container of a stretch. */
  cardinalityAt(entry: number): number {
    return this.units[ENTRY_UNITS * entry + CARDINALITY_LESS_ONE] + 1;
  }

  runCountAt(entry: number): number {
    return this.units[ENTRY_UNITS * entry + RUN_COUNT];
  }

  /** Counts the members of an entry, in all the containers of a stretch. */
  membersAt(entry: number): number {
    const cardinality = this.cardinalityAt(entry);
    return cardinality < CHUNK_SIZE ? cardinality : CHUNK_SIZE * (this.endKeyAt(entry) - this.keyAt(entry));
  }

  /** Returns where an entry's payload starts. For the entry after the last, that is where all payloads end. */
  payloadStart(entry: number): number {
    return ENTRY_UNITS * this.entryCount + (entry === 0 ? 0 : this.units[ENTRY_UNITS * (entry - 1) + PAYLOAD_END]);
  }

  /** Returns where an entry's array or runs end. That leaves out the end key of a stretch. */
  valuesEnd(entry: number): number {
    const end = ENTRY_UNITS * this.entryCount + this.units[ENTRY_UNITS * entry + PAYLOAD_END];
    return this.cardinalityAt(entry) < CHUNK_SIZE ? end : end - 2;
  }

  /** Finds the last entry from `entry` on whose key is at most `key`. If there is none, it returns `entry`. */
  floorFrom(entry: number, key: number): number {
    const { units, entryCount } = this;
    // No two entries have the same key, so where few keys are missing, few entries are left to search.
    const end = Math.min(entryCount, key - this.firstKey + 1);
    entry = Math.max(entry, Math.min(entryCount - 1, entryCount - (this.endKey - key)));
    for (let rest = end - entry; rest > 1; rest -= rest >> 1) {
      entry += (rest >> 1) & ~((key - keyIn(units, entry + (rest >> 1))) >> 31);
    }
    return entry;
  }

  /** Finds the first entry from `entry` on that ends after `key`. If there is none, it returns `entryCount`. */
  ceilingFrom(entry: number, key: number): number {
    const floor = this.floorFrom(entry, key);
    return key < this.endKeyAt(floor) ? floor : floor + 1;
  }

  /** Points `view` at an entry's container, and returns the view. */
  load(entry: number, view: Container): Container {
    view.kind = this.kindAt(entry);
    view.cardinality = this.cardinalityAt(entry);
    view.runCount = this.runCountAt(entry);
    view.units = this.units;
    view.words = this.words;
    view.start = this.payloadStart(entry);
    view.end = this.valuesEnd(entry);
    return view;
  }

  /**
   * Adds a value to the last container, if that takes no search, allocation or change of kind. Returns whether it did.
   * Without this shortcut, building an index row by row takes several times as long.
   */
  tryAppend(value: number): boolean {
    const offset = value - CHUNK_SIZE * (this.endKey - 1);
    // The two ends of the chunk are left out, so that the value has both neighbours and cannot fill the container.
    if (!(offset > 0 && offset < CHUNK_SIZE - 1)) return false;
    const entryAt = ENTRY_UNITS * (this.entryCount - 1);
    const kind = (this.units[entryAt + KIND] & 255) as Kind;
    const isAdded = kind === BITMAP ? this.trySetBit(offset | 0) : this.tryAppendUnits(entryAt, kind, offset | 0);
    if (isAdded) this.cardinality++;
    return isAdded;
  }

  /** Opens `growth` units at `at` in an entry's payload. A negative growth removes units there. */
  resizePayload(entry: number, at: number, growth: number): void {
    const { units } = this;
    const directoryEnd = ENTRY_UNITS * this.entryCount;
    this.shiftFrom(at, growth);
    for (let field = ENTRY_UNITS * entry + PAYLOAD_END; field < directoryEnd; field += ENTRY_UNITS)
      units[field] += growth;
  }

  /** Inserts a directory entry with an empty payload. */
  insertEntry(entry: number, key: number, kind: Kind): void {
    const payloadEnd = this.payloadStart(entry) - ENTRY_UNITS * this.entryCount;
    this.shiftFrom(ENTRY_UNITS * entry, ENTRY_UNITS);
    writeEntry(this.units, entry, key, kind, payloadEnd);
    this.entryCount++;
  }

  /** Removes a directory entry whose payload is empty. */
  removeEntry(entry: number): void {
    this.shiftFrom(ENTRY_UNITS * entry, -ENTRY_UNITS);
    this.entryCount--;
  }

  private trySetBit(low: number): boolean {
    const { units, words } = this;
    const neighbours = bitAt(words, low - 1) + bitAt(words, low + 1);
    const runCount = units[RUN_COUNT] + 1 - neighbours;
    if (bitAt(words, low) === 1 || !isCompact(BITMAP, this.cardinality + 1, runCount)) return false;
    words[low >>> 5] |= 1 << low;
    units[CARDINALITY_LESS_ONE] = this.cardinality;
    units[RUN_COUNT] = runCount;
    return true;
  }

  /** `entryAt` is the position of the last directory entry. */
  private tryAppendUnits(entryAt: number, kind: Kind, low: number): boolean {
    const { units } = this;
    const payloadEnd = units[entryAt + PAYLOAD_END];
    const end = entryAt + ENTRY_UNITS + payloadEnd;
    const last = units[end - 1];
    const startsRun = (last + 1 - low) >>> 31;
    const growth = kind === ARRAY ? 1 : 2 * startsRun;
    const cardinality = units[entryAt + CARDINALITY_LESS_ONE] + 2;
    const runCount = units[entryAt + RUN_COUNT] + startsRun;
    if (low <= last || cardinality > CHUNK_SIZE || end + growth > units.length) return false;
    if (!isCompact(kind, cardinality, runCount)) return false;
    if (growth === 2) units[end] = low;
    units[end + growth - 1] = low;
    units[entryAt + PAYLOAD_END] = payloadEnd + growth;
    units[entryAt + CARDINALITY_LESS_ONE] = cardinality - 1;
    units[entryAt + RUN_COUNT] = runCount;
    return true;
  }

  private shiftFrom(at: number, growth: number): void {
    this.units.copyWithin(at + Math.max(growth, 0), at + Math.max(-growth, 0), this.usedUnits);
  }
}
