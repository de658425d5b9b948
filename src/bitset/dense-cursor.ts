import { allocate, type Words } from "../core/bits/words.js";
import { LOOPS } from "../generated/elements/boolean.js";
import { BITMAP, Container, END_KEY, SPAN, SPAN_WORDS, UNCOUNTED } from "./containers/container.js";
import type { Containers } from "./tree/cursor.js";

/** Takes a last container that is cut short. No operation has two dense cursors. */
const padded = allocate(SPAN);

/** Shows the first `count` words of a dense set as bitmap containers, where they lie. */
export class DenseCursor implements Containers {
  key = -1;
  endKey = 0;
  private readonly view = new Container();

  constructor(
    private readonly words: Words,
    private readonly count: number,
  ) {}

  seek(key: number): void {
    if (key <= this.key) return;
    this.key = key < this.count / SPAN_WORDS ? key : END_KEY;
    this.endKey = Math.min(this.key + 1, END_KEY);
  }

  load(): Container {
    const start = SPAN_WORDS * this.key;
    const words = this.words.subarray(start, Math.min(start + SPAN_WORDS, this.count));
    if (words.length < SPAN_WORDS) padded.fill(0, words.length).set(words);
    this.view.words = words.length < SPAN_WORDS ? padded : words;
    return this.view.become(BITMAP, LOOPS.count(words, 0, words.length), UNCOUNTED, 0);
  }

  subtreeUpTo(): null {
    return null;
  }
}
