import type { Words } from "../../core/bits/words.js";
import { BITMAP, type Container, type Kind, SPAN, type Units } from "../containers/container.js";

/** A set may write to the nodes that carry its token. Nobody may write to one that has `null`. */
export type Token = object | null;

/** The fields of an entry. The key's high byte is beside the kind. The payload's end is counted from that of the first. */
const KEY = 0;
const KIND = 1;
const SIZE_LESS_ONE = 2;
const RUN_COUNT = 3;
const PAYLOAD_END = 4;
export const ENTRY_UNITS = 5;

/** The payload of a stretch of full containers: their one run, and then the key after them in two units. */
export const STRETCH_UNITS = 4;

/** What a leaf is filled to when it is built. An edit may make it twice that. One container alone may be larger. */
export const BUILT_UNITS = 1024;

const keyIn = (units: Units, entry: number): number =>
  units[ENTRY_UNITS * entry + KEY] | ((units[ENTRY_UNITS * entry + KIND] >> 8) << 16);

export function writeEntry(units: Units, entry: number, key: number, kind: Kind, payloadEnd: number): void {
  const at = ENTRY_UNITS * entry;
  units[at + KEY] = key;
  units[at + KIND] = ((key >>> 16) << 8) | kind;
  units[at + PAYLOAD_END] = payloadEnd;
}

export function writeCounts(units: Units, entry: number, size: number, runs: number): void {
  units[ENTRY_UNITS * entry + SIZE_LESS_ONE] = size - 1;
  units[ENTRY_UNITS * entry + RUN_COUNT] = runs;
}

export function writeStretch(units: Units, at: number, endKey: number): void {
  units[at] = 0;
  units[at + 1] = SPAN - 1;
  units[at + 2] = endKey;
  units[at + 3] = endKey >>> 16;
}

/**
 * Containers in one array, since an array of its own would cost each 200 bytes: `count` entries in the order of their
 * keys, and then their payloads. A bitmap is alone in its leaf, and is in `words`.
 */
export class ContainerLeaf {
  readonly height = 0;
  /** Its least key, and the one after its greatest. */
  firstKey = 0;
  endKey = 0;
  count = 0;
  /** The number of members. */
  size = 0;

  constructor(
    readonly token: Token,
    readonly units: Units,
    readonly words: Words,
    count: number,
    size: number,
  ) {
    this.count = count;
    this.size = size;
    this.measure();
  }

  get usedUnits(): number {
    return this.payloadStart(this.count);
  }

  get isBitmap(): boolean {
    return this.kindAt(0) === BITMAP;
  }

  measure(): void {
    this.firstKey = this.keyAt(0);
    this.endKey = this.endKeyAt(this.count - 1);
  }

  keyAt(entry: number): number {
    return keyIn(this.units, entry);
  }

  /** The key after an entry, which may be a stretch of full containers. */
  endKeyAt(entry: number): number {
    if (this.sizeAt(entry) < SPAN) return this.keyAt(entry) + 1;
    const at = this.payloadStart(entry);
    return this.units[at + 2] | (this.units[at + 3] << 16);
  }

  kindAt(entry: number): Kind {
    return (this.units[ENTRY_UNITS * entry + KIND] & 255) as Kind;
  }

  /** Of each container of an entry. */
  sizeAt(entry: number): number {
    return this.units[ENTRY_UNITS * entry + SIZE_LESS_ONE] + 1;
  }

  /** Of all containers of an entry. */
  membersAt(entry: number): number {
    const size = this.sizeAt(entry);
    return size < SPAN ? size : SPAN * (this.endKeyAt(entry) - this.keyAt(entry));
  }

  /** `entry` may be `count`. */
  payloadStart(entry: number): number {
    return ENTRY_UNITS * this.count + (entry === 0 ? 0 : this.units[ENTRY_UNITS * (entry - 1) + PAYLOAD_END]);
  }

  /** Where the units of its array or runs end. */
  valuesEnd(entry: number): number {
    const end = ENTRY_UNITS * this.count + this.units[ENTRY_UNITS * entry + PAYLOAD_END];
    return this.sizeAt(entry) < SPAN ? end : end - 2;
  }

  /** The last entry from `entry` on whose key is at most `key`, or else `entry` itself. */
  floorFrom(entry: number, key: number): number {
    const { units, count } = this;
    // No two entries have the same key, so where few keys are missing, few entries are left to search.
    const end = Math.min(count, key - this.firstKey + 1);
    entry = Math.max(entry, Math.min(count - 1, count - (this.endKey - key)));
    for (let rest = end - entry; rest > 1; rest -= rest >> 1) {
      entry += (rest >> 1) & ~((key - keyIn(units, entry + (rest >> 1))) >> 31);
    }
    return entry;
  }

  /** The first entry from `entry` on that ends after `key`, or `count`. */
  ceilingFrom(entry: number, key: number): number {
    const floor = this.floorFrom(entry, key);
    return key < this.endKeyAt(floor) ? floor : floor + 1;
  }

  load(entry: number, view: Container): Container {
    view.kind = this.kindAt(entry);
    view.size = this.sizeAt(entry);
    view.runs = this.units[ENTRY_UNITS * entry + RUN_COUNT];
    view.units = this.units;
    view.words = this.words;
    view.start = this.payloadStart(entry);
    view.end = this.valuesEnd(entry);
    return view;
  }

  /** Opens room at `at` in the payload of an entry, or with a negative `growth` closes it there. */
  resizePayload(entry: number, at: number, growth: number): void {
    const { units } = this;
    this.shiftFrom(at, growth);
    for (let field = ENTRY_UNITS * entry + PAYLOAD_END; field < ENTRY_UNITS * this.count; field += ENTRY_UNITS) {
      units[field] += growth;
    }
  }

  /** It has no payload yet. */
  insertEntry(entry: number, key: number, kind: Kind): void {
    const payloadEnd = this.payloadStart(entry) - ENTRY_UNITS * this.count;
    this.shiftFrom(ENTRY_UNITS * entry, ENTRY_UNITS);
    writeEntry(this.units, entry, key, kind, payloadEnd);
    this.count++;
  }

  /** It has no payload any more. */
  removeEntry(entry: number): void {
    this.shiftFrom(ENTRY_UNITS * entry, -ENTRY_UNITS);
    this.count--;
  }

  private shiftFrom(at: number, growth: number): void {
    this.units.copyWithin(at + Math.max(growth, 0), at + Math.max(-growth, 0), this.usedUnits);
  }
}
