import type { RawArray } from "../raw.js";

/** A storage array, and for bytes its view once one has been needed. */
export interface Block {
  readonly storage: RawArray;
  view: BlockView | null;
}

/** What it costs more to ask an array for than to use: `readNumber` would take over ten times as long. */
export class BlockView {
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
  readonly data: DataView;

  constructor(readonly storage: RawArray) {
    this.buffer = storage.buffer;
    this.byteOffset = storage.byteOffset;
    this.data = new DataView(this.buffer, this.byteOffset, storage.byteLength);
  }

  /** A deep clone would part the view from its storage. It leaves an object with a tag alone, which `viewOf` notices. */
  get [Symbol.toStringTag](): string {
    return "BlockView";
  }
}

function attachView(block: Block): BlockView {
  const view = new BlockView(block.storage);
  // A block may be frozen, with another list that shares it.
  Reflect.set(block, "view", view);
  return view;
}

/** The storage has not been transferred away. */
export function viewOf(block: Block): BlockView {
  const { view } = block;
  return view !== null && view.storage === block.storage ? view : attachView(block);
}
