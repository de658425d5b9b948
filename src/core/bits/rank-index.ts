/**
 * Rank and select in a gap list of flags. Rank counts the set flags before an index, and select finds the set flag that
 * has a given rank. Both scan at first. Once the scans have cost as much as building an index would, the index is
 * built. It lasts until the flags change.
 */
import type { Measure } from "../element-type.js";
import type { Store } from "../store/store.js";
import { selectInRun } from "./scans.js";
import { popcount, readBits, selectInWord, WORD_BITS, type Words } from "./words.js";

type Tally = Measure<Words, number>;

/** Indexing one word takes about as long as scanning this many words. */
const INDEXING_COST = 16;

/** Reads up to 32 flags from any index, even across runs. */
function readFlags(store: Store<Words>, index: number, count: number): number {
  let flags = 0;
  for (let done = 0, run = 0; done < count; done += run) {
    const bit = store.locate(index + done);
    run = Math.min(store.runEnd(index + done) - index, count) - done;
    flags |= readBits(store.storage, bit, run) << done;
  }
  return flags;
}

/** Stores the number of set flags before each group of 32, in two levels. It takes 3/8 as much memory as the flags. */
class RankIndex {
  /** The number of set flags before each group of eight words. */
  private readonly coarse: Int32Array;
  /** The number of set flags before each word, counted from the start of its group of eight. */
  private readonly fine: Uint8Array;
  private readonly total: number;

  constructor(
    private readonly store: Store<Words>,
    private readonly length: number,
  ) {
    this.fine = new Uint8Array((length >>> 5) + 1);
    this.coarse = new Int32Array((length >>> 8) + 1);
    let count = 0;
    for (let word = 0; word < this.fine.length; word++) {
      if ((word & 7) === 0) this.coarse[word >>> 3] = count;
      this.fine[word] = count - this.coarse[word >>> 3];
      count += popcount(this.flagsOf(word));
    }
    this.total = count;
  }

  rank(index: number): number {
    return this.countBefore(index >>> 5) + popcount(readFlags(this.store, index & -WORD_BITS, index & 31));
  }

  select(rank: number): number {
    if (rank >= this.total) return -1;
    // Binary search for the last word that has at most `rank` set flags before it.
    let word = 0;
    for (let rest = this.fine.length; rest > 1; rest -= rest >>> 1) {
      if (this.countBefore(word + (rest >>> 1)) <= rank) word += rest >>> 1;
    }
    return WORD_BITS * word + selectInWord(this.flagsOf(word), rank - this.countBefore(word));
  }

  private countBefore(word: number): number {
    return this.coarse[word >>> 3] + this.fine[word];
  }

  private flagsOf(word: number): number {
    return readFlags(this.store, WORD_BITS * word, Math.min(WORD_BITS, this.length - WORD_BITS * word));
  }
}

/** The state that an edition keeps for the first `length` flags: the index, or the amount scanned without one. */
class Ranks {
  index: RankIndex | null = null;
  private scanned = 0;

  constructor(readonly length: number) {}

  /** Records a scan of `count` flags, and builds the index once the scans have cost enough. */
  noteScan(store: Store<Words>, count: number): void {
    this.scanned += count;
    if (this.scanned <= INDEXING_COST * this.length) return;
    this.scanned = 0;
    try {
      this.index = new RankIndex(store, this.length);
    } catch {
      // The index is optional. If there is no memory for it, scans still work.
    }
  }
}

function ranksOf(store: Store<Words>, length: number): Ranks {
  const edition = store.currentEdition(length);
  if ((edition.ranks as Ranks | null)?.length !== length) edition.ranks = new Ranks(length);
  return edition.ranks as Ranks;
}

/** Returns the number of set flags before `index`. */
export function rankInRing(store: Store<Words>, tally: Tally, length: number, index: number): number {
  const ranks = ranksOf(store, length);
  if (ranks.index !== null) return ranks.index.rank(index);
  ranks.noteScan(store, index);
  return index === 0 ? 0 : store.fold(0, index, tally);
}

function scanForRank(store: Store<Words>, tally: Tally, length: number, rank: number): number {
  for (let index = 0, count = 0; index < length; index += count) {
    const bit = store.locate(index);
    count = Math.min(store.runEnd(index), length) - index;
    const found = selectInRun(tally, store.storage, bit, bit + count, rank);
    if (found >= 0) return index + found - bit;
    rank += found + 1;
  }
  return -1;
}

/** Returns the index of the set flag that has `rank` set flags before it, or -1. */
export function selectInRing(store: Store<Words>, tally: Tally, length: number, rank: number): number {
  const ranks = ranksOf(store, length);
  if (ranks.index !== null) return ranks.index.select(rank);
  const index = scanForRank(store, tally, length, rank);
  ranks.noteScan(store, index < 0 ? length : index);
  return index;
}
