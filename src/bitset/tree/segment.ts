import { invert } from "../../core/bits/logic.js";
import { indexOf } from "../../core/bits/scans.js";
import { ARRAY, BITMAP, CHUNK_SIZE, type Kind, lowerBound, RUNS, smallestKind } from "../containers/container.js";
import { hasBit, isFoundAt } from "../containers/queries.js";
import { type ContainerLeaf, ENTRY_UNITS, writeCounts } from "./leaf.js";

/**
 * Consecutive values of one chunk that are all members, or all not members. Every change in place flips one segment.
 * The constructor searches the leaf once, and records all that is needed to judge the change and to make it.
 */
export class Segment {
  /** The low bits after the segment's last value. */
  end = 0;
  isPresent = false;
  /** The container's entry. If the leaf has no container for the key, this is where one would be inserted. */
  readonly entry: number = 0;
  kind: Kind = ARRAY;
  /** The container's counts before the change. Both are 0 if there is no container. */
  readonly cardinality: number = 0;
  private readonly runCount: number = 0;
  /** The `lowerBound` of `start` in the container's units. */
  private at = 0;
  /** Whether the values just outside the segment are members. */
  private hasBelow = false;
  private hasAbove = false;

  /** Finds the longest segment that starts at the low bits `start` and ends by `limit`. */
  constructor(
    public leaf: ContainerLeaf,
    readonly key: number,
    readonly start: number,
    limit: number,
  ) {
    const entry = leaf.ceilingFrom(0, key);
    this.entry = entry;
    this.end = limit;
    if (entry === leaf.entryCount || leaf.keyAt(entry) > key) {
      this.kind = smallestKind(limit - start, 1);
      return;
    }
    this.kind = leaf.kindAt(entry);
    this.cardinality = leaf.cardinalityAt(entry);
    this.runCount = leaf.runCountAt(entry);
    if (this.kind === BITMAP) this.findInBitmap(limit);
    else this.findInUnits(limit);
  }

  /** How many members flipping adds. It is negative if the segment is present. */
  get change(): number {
    return this.isPresent ? this.start - this.end : this.end - this.start;
  }

  get runCountAfter(): number {
    const neighbours = Number(this.hasBelow) + Number(this.hasAbove);
    return this.runCount + (this.isPresent ? neighbours - 1 : 1 - neighbours);
  }

  /** How many units flipping adds to the leaf, if the container keeps its kind. */
  get growth(): number {
    return this.payloadGrowth + (this.cardinality === 0 ? ENTRY_UNITS : 0);
  }

  private get payloadGrowth(): number {
    return this.kind === ARRAY ? this.change : this.kind === RUNS ? 2 * (this.runCountAfter - this.runCount) : 0;
  }

  /** Adds the values if they are absent, and removes them if they are present. The leaf must have room. */
  flip(): void {
    const { leaf, entry, kind, start, end, change, payloadGrowth } = this;
    let { at } = this;
    if (this.cardinality === 0) {
      leaf.insertEntry(entry, this.key, kind);
      at = leaf.payloadStart(entry);
    }
    if (kind === BITMAP) invert(leaf.words, start, end);
    else if (kind === ARRAY) {
      leaf.resizePayload(entry, at, payloadGrowth);
      for (let added = 0; added < change; added++) leaf.units[at + added] = start + added;
    } else if (this.isPresent) this.removeFromRuns(at);
    else this.addToRuns(at);
    if (this.cardinality + change === 0) leaf.removeEntry(entry);
    else writeCounts(leaf.units, entry, this.cardinality + change, this.runCountAfter);
    leaf.cardinality += change;
    leaf.updateKeys();
  }

  private findInBitmap(limit: number): void {
    const { start } = this;
    const { words } = this.leaf;
    this.isPresent = hasBit(words, start);
    const boundary = indexOf(words, start + 1, limit, this.isPresent ? 0 : 1);
    if (boundary >= 0) this.end = boundary;
    this.hasBelow = start > 0 && hasBit(words, start - 1);
    this.hasAbove = this.end < CHUNK_SIZE && hasBit(words, this.end);
  }

  private findInUnits(limit: number): void {
    const { leaf, kind, start } = this;
    const { units } = leaf;
    const first = leaf.payloadStart(this.entry);
    const stop = leaf.valuesEnd(this.entry);
    const at = lowerBound(units, first, stop, start);
    const isPastRunStart = kind === RUNS && ((at - first) & 1) === 1;
    this.at = at;
    this.isPresent = isFoundAt(kind, units, first, stop, at, start);
    this.hasBelow = isPastRunStart || (at > first && units[at - 1] === start - 1);
    if (this.isPresent) {
      let last = kind === RUNS && !isPastRunStart ? at + 1 : at;
      while (kind === ARRAY && units[last] < limit && last + 1 < stop && units[last + 1] === units[last] + 1) last++;
      this.end = Math.min(limit, units[last] + 1);
      this.hasAbove = units[last] >= limit;
    } else if (at < stop) {
      this.end = Math.min(limit, units[at]);
      this.hasAbove = units[at] <= limit;
    }
  }

  /** `at` is the start of the next run. */
  private addToRuns(at: number): void {
    const { leaf, entry, start, end, hasBelow, hasAbove } = this;
    if (hasBelow && hasAbove) leaf.resizePayload(entry, at - 1, -2);
    else if (hasBelow) leaf.units[at - 1] = end - 1;
    else if (hasAbove) leaf.units[at] = start;
    else this.insertPair(at, start, end - 1);
  }

  /** `at` is the last value of the segment's run if that run starts below the segment, and otherwise its first. */
  private removeFromRuns(at: number): void {
    const { leaf, entry, start, end, hasBelow, hasAbove } = this;
    if (hasBelow && hasAbove) this.insertPair(at, start - 1, end);
    else if (hasBelow) leaf.units[at] = start - 1;
    else if (hasAbove) leaf.units[at] = end;
    else leaf.resizePayload(entry, at, -2);
  }

  private insertPair(at: number, first: number, second: number): void {
    const { leaf } = this;
    leaf.resizePayload(this.entry, at, 2);
    leaf.units[at] = first;
    leaf.units[at + 1] = second;
  }
}
