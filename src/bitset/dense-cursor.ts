import type { Words } from "../core/bits/words.js";
import { CHUNK_WORDS, Container, END_KEY } from "./containers/container.js";
import type { ContainerCursor } from "./tree/cursor.js";

/** Shows the first `wordCount` words of a dense set as bitmap containers. It copies only a last one that is short. */
export class DenseCursor implements ContainerCursor {
  key = -1;
  endKey = 0;
  readonly leaf = null;
  private readonly view = new Container();

  constructor(
    private readonly words: Words,
    private readonly wordCount: number,
    /** Scratch space for that copy. */
    private readonly padded: Words,
  ) {}

  seek(key: number): void {
    if (key <= this.key) return;
    this.key = key < this.wordCount / CHUNK_WORDS ? key : END_KEY;
    this.endKey = Math.min(this.key + 1, END_KEY);
  }

  load(): Container {
    const { view } = this;
    const start = CHUNK_WORDS * this.key;
    const words = this.words.subarray(start, Math.min(start + CHUNK_WORDS, this.wordCount));
    if (words.length < CHUNK_WORDS) this.padded.fill(0, words.length).set(words);
    view.words = words.length < CHUNK_WORDS ? this.padded : words;
    return view.setBitmap();
  }

  subtreeUpTo(): null {
    return null;
  }
}
