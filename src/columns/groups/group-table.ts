import { BATCH_ROWS } from "../column-loops.js";

const misses = new Int32Array(BATCH_ROWS);

const homeOf = (word: number, parent: number, seed: number, shift: number): number => {
  const mixed = Math.imul(word ^ seed, 0x85ebca6b) ^ Math.imul(parent, 0x27d4eb2f);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift) << 1;
};

/**
 * For the first word, gives each row whose word is in its first place that group, and lists the others in `misses`. Returns
 * how many those are. Placing every row by itself makes grouping over a tenth slower.
 */
function lookAtHome(
  pairs: Int32Array,
  seed: number,
  shift: number,
  words: Int32Array,
  first: number,
  stride: number,
  groups: Int32Array,
): number {
  let missed = 0;
  for (let at = 0, count = groups.length; at < count; at++, first += stride) {
    const word = words[first];
    const place = homeOf(word, 0, seed, shift);
    const group = pairs[place | 1];
    if (pairs[place] === word && group !== 0) groups[at] = group - 1;
    else misses[missed++] = at;
  }
  return missed;
}

/** Splits groups of rows by one more word of their keys. The new groups are numbered in order of first appearance. */
export class GroupTable {
  size = 0;
  /** Each group's first row, and the group that it was split from. */
  private firstRows: Int32Array<ArrayBuffer> = new Int32Array(0);
  private parents: Int32Array<ArrayBuffer> = new Int32Array(0);
  /** Pairs of a word and one more than its group, so that 0 is a free place. Linear probing, at most half full. */
  private pairs = new Int32Array(0);
  private shift = 32;
  /** Drawn anew each time, so that no choice of keys always collides. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly hasParents: boolean) {}

  firstRowOfEach(): Int32Array {
    return this.firstRows.slice(0, this.size);
  }

  /** Changes the `groups` of a piece from `row` on. Its words are at `first`, and then `stride` apart. */
  split(groups: Int32Array, row: number, words: Int32Array, first: number, stride: number): void {
    if (this.size + groups.length > this.firstRows.length) this.grow(this.size + groups.length);
    const missed = this.hasParents
      ? groups.length
      : lookAtHome(this.pairs, this.seed, this.shift, words, first, stride, groups);
    for (let miss = 0; miss < missed; miss++) {
      const at = this.hasParents ? miss : misses[miss];
      groups[at] = this.groupOf(words[first + stride * at], groups[at], row + at);
    }
  }

  private groupOf(word: number, parent: number, row: number): number {
    const { pairs, parents, hasParents } = this;
    let place = homeOf(word, parent, this.seed, this.shift);
    while (
      pairs[place + 1] !== 0 &&
      (pairs[place] !== word || (hasParents && parents[pairs[place + 1] - 1] !== parent))
    ) {
      place = (place + 2) & (pairs.length - 1);
    }
    if (pairs[place + 1] === 0) {
      this.firstRows[this.size] = row;
      if (hasParents) parents[this.size] = parent;
      pairs[place] = word;
      pairs[place + 1] = ++this.size;
    }
    return pairs[place + 1] - 1;
  }

  private grow(needed: number): void {
    const { pairs: old, hasParents } = this;
    const room = 2 ** (32 - Math.clz32(needed - 1));
    const pairs = new Int32Array(4 * room);
    this.firstRows = withRoomFor(room, this.firstRows);
    if (hasParents) this.parents = withRoomFor(room, this.parents);
    this.pairs = pairs;
    this.shift = Math.clz32(room);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let place = homeOf(old[from], hasParents ? this.parents[old[from + 1] - 1] : 0, this.seed, this.shift);
      while (pairs[place + 1] !== 0) place = (place + 2) & (pairs.length - 1);
      pairs[place] = old[from];
      pairs[place + 1] = old[from + 1];
    }
  }
}

function withRoomFor(length: number, old: Int32Array): Int32Array<ArrayBuffer> {
  const array = new Int32Array(length);
  array.set(old);
  return array;
}
