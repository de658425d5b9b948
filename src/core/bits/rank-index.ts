import type { Ring } from "../store/ring.js";
import type { Dependent } from "../store/ring-layout.js";
import { popcount, selectInWord, type Words } from "./words.js";

/** The counts of set flags before each word of a ring, as it is now. They take 3/8 of what the flags do. */
class RankIndex {
  /** The count before each eight words, and before each word among its eight. They include what spare slots hold. */
  private readonly coarse: Int32Array;
  private readonly fine: Uint8Array;
  /** The ring has up to three runs. Where the later ones start, and what turns a count in each into a rank. */
  private readonly secondRun: number;
  private readonly thirdRun: number;
  private readonly corrections = new Int32Array(3);
  private readonly total: number;

  constructor(
    private readonly ring: Ring<Words>,
    private readonly length: number,
  ) {
    const words = ring.storage;
    this.coarse = new Int32Array((words.length >>> 3) + 1);
    this.fine = new Uint8Array(words.length);
    for (let word = 0, count = 0; word < words.length; word++) {
      if ((word & 7) === 0) this.coarse[word >>> 3] = count;
      this.fine[word] = count - this.coarse[word >>> 3];
      count += popcount(words[word]);
    }
    const runStarts = [length, length, length];
    let rank = 0;
    for (let run = 0, index = 0; index < length; run++) {
      const end = Math.min(ring.runEnd(index), length);
      const last = ring.locate(end - 1);
      runStarts[run] = index;
      this.corrections[run] = rank - this.countBefore(ring.locate(index));
      rank = this.corrections[run] + this.countBefore(last) + ((words[last >>> 5] >>> last) & 1);
      index = end;
    }
    this.secondRun = runStarts[1];
    this.thirdRun = runStarts[2];
    this.total = rank;
  }

  rank(index: number): number {
    if (index === this.length) return this.total;
    const run = index < this.secondRun ? 0 : index < this.thirdRun ? 1 : 2;
    return this.countBefore(this.ring.locate(index)) + this.corrections[run];
  }

  select(rank: number): number {
    if (rank >= this.total) return -1;
    const run = rank < this.rank(this.secondRun) ? 0 : rank < this.rank(this.thirdRun) ? 1 : 2;
    const start = run === 0 ? 0 : run === 1 ? this.secondRun : this.thirdRun;
    const { coarse, fine, ring } = this;
    const count = rank - this.corrections[run];
    // The last word with at most `count` set flags before it. Arithmetic rather than branches that cannot be guessed.
    let word = 0;
    for (let rest = fine.length; rest > 1; rest -= rest >>> 1) {
      const probe = word + (rest >>> 1);
      word += (rest >>> 1) & ~((count - coarse[probe >>> 3] - fine[probe]) >> 31);
    }
    const bit = 32 * word + selectInWord(ring.storage[word], count - coarse[word >>> 3] - fine[word]);
    return start + bit - ring.locate(start);
  }

  private countBefore(bit: number): number {
    return this.coarse[bit >>> 8] + this.fine[bit >>> 5] + popcount(this.ring.storage[bit >>> 5] & ~(-1 << bit));
  }
}

/** Decides when a ring has been asked so much, without a change, that an index pays for itself. */
export class RankPlanner implements Dependent {
  index: RankIndex | null = null;
  private scanned = 0;
  private isWatching = false;

  forget(): void {
    this.index = null;
    this.scanned = 0;
    this.isWatching = false;
  }

  /**
   * Notes that a question took a scan of `count` flags. Watching the list costs its next write a little, so even that
   * waits until the scans have cost as much as an index would.
   */
  noteScan(list: { readonly _store: Ring<Words>; readonly _length: number; _watch(): boolean }, count: number): void {
    this.scanned += count;
    if (this.scanned < 8 * list._length) return;
    this.scanned = 0;
    if (!this.isWatching) this.isWatching = list._watch();
    else {
      try {
        this.index = new RankIndex(list._store, list._length);
      } catch {
        // Without memory for an index, scans go on answering.
      }
    }
  }
}
