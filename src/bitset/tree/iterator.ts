import { BaseIterator } from "../../core/base-iterator.js";
import { BITMAP, Container, END_KEY, keyOf, lowerBound, lowOf, RUNS, SPAN } from "../containers/container.js";
import { nextLow } from "../containers/queries.js";
import type { SetNode } from "./branch.js";
import { TreeCursor } from "./cursor.js";

interface Walked {
  readonly root: SetNode | null;
  readonly version: number;
}

/** Gives the members in ascending order. After a change, it finds its place again by the member that it last gave. */
export class MemberIterator extends BaseIterator<number> {
  private version = -1;
  private cursor: TreeCursor | null = null;
  private container = new Container();
  /** The least value of the container's key. */
  private base = 0;
  /** The low bits last given, and the last of the run that they are in. */
  private low = -1;
  private last = -1;
  /** The units that are still to come, of which a run has two and a value one. */
  private at = 0;
  private end = 0;
  private step = 1;
  private isDone = false;

  constructor(private readonly set: Walked) {
    super();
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
    if (this.isDone) return;
    this.cursor = new TreeCursor(this.set.root);
    this.enter(this.base + this.low + 1);
  }

  private advance(): void {
    if (this.isDone) return;
    const low = this.container.kind === BITMAP ? nextLow(this.container, this.low + 1) : -1;
    if (low < 0) this.enter(this.base + SPAN);
    else this.low = this.last = low;
  }

  /** Goes to the least member at or after `from`. */
  private enter(from: number): void {
    const cursor = this.cursor as TreeCursor;
    cursor.seek(keyOf(from));
    this.isDone = cursor.key === END_KEY;
    this.low = this.last = -1;
    this.at = this.end = 0;
    if (this.isDone) return;
    this.container = cursor.load();
    const { kind, units, start, end } = this.container;
    this.base = SPAN * cursor.key;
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
}
