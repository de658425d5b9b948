import { BaseIterator } from "../../core/base-iterator.js";
import { BITMAP, CHUNK_SIZE, Container, END_KEY, keyOf, lowerBound, lowOf, RUNS } from "../containers/container.js";
import { nextLow } from "../containers/queries.js";
import type { SetNode } from "./branch.js";
import { TreeCursor } from "./cursor.js";

interface VersionedTree {
  readonly root: SetNode | null;
  readonly version: number;
}

/** Stands in for the set once an iterator is done, so that the iterator does not keep the set alive. */
const NO_TREE: VersionedTree = { root: null, version: 0 };

/** Yields the members in ascending order. If the set changes, it searches for the member after the last one yielded. */
export class MemberIterator extends BaseIterator<number> {
  private version = -1;
  private cursor: TreeCursor | null = null;
  private container = new Container();
  /** The first value of the current chunk. */
  private base = 0;
  /** The low bits of the last member yielded, and those of the last value in its run. */
  private low = -1;
  private last = -1;
  /** The container's remaining units. A run takes two of them, and a value of an array takes one. */
  private at = 0;
  private end = 0;
  private step = 1;
  private isDone = false;

  constructor(
    private set: VersionedTree,
    from: number,
  ) {
    super();
    this.base = CHUNK_SIZE * keyOf(from);
    this.low = lowOf(from) - 1;
  }

  next(): IteratorResult<number> {
    if (this.version !== this.set.version) this.restart();
    else if (this.low < this.last) this.low++;
    else if (this.at < this.end) this.takeUnits();
    else this.advance();
    const done = this.isDone;
    return { value: done ? undefined : this.base + this.low, done } as IteratorResult<number>;
  }

  private takeUnits(): void {
    const { units } = this.container;
    this.low = units[this.at];
    this.at += this.step;
    this.last = units[this.at - 1];
  }

  private restart(): void {
    this.version = this.set.version;
    this.cursor = new TreeCursor(this.set.root);
    this.enter(this.base + this.low + 1);
  }

  private advance(): void {
    if (this.isDone) return;
    const low = this.container.kind === BITMAP ? nextLow(this.container, this.low + 1) : -1;
    if (low < 0) this.enter(this.base + CHUNK_SIZE);
    else this.low = this.last = low;
  }

  /** Moves to the smallest member at or after `from`. */
  private enter(from: number): void {
    const cursor = this.cursor as TreeCursor;
    cursor.seek(keyOf(from));
    this.low = this.last = -1;
    this.at = this.end = 0;
    if (cursor.key === END_KEY) {
      this.finish();
      return;
    }
    this.container = cursor.load();
    const { kind, units, start, end } = this.container;
    this.base = CHUNK_SIZE * cursor.key;
    const low = from > this.base ? lowOf(from) : 0;
    this.low = this.last = low - 1;
    if (kind !== BITMAP) {
      this.step = kind === RUNS ? 2 : 1;
      this.at = start + (low === 0 ? 0 : (lowerBound(units, start, end, low) - start) & -this.step);
      this.end = end;
    }
    if (this.at === this.end) this.advance();
    else {
      this.takeUnits();
      this.low = Math.max(this.low, low);
    }
  }

  private finish(): void {
    this.isDone = true;
    this.set = NO_TREE;
    this.version = NO_TREE.version;
    this.cursor = null;
    this.container = new Container();
  }
}
