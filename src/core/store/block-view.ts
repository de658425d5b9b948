import type { RawArray } from "../raw.js";

/** A storage array, with its cached view. The view is created on first use, and only for bytes. */
export interface Block {
  readonly storage: RawArray;
  view: BlockView | null;
}

/**
 * Caches a storage array's buffer, byte offset and `DataView`. Getting these from the array on every call would make
 * `readNumber` take over ten times as long.
 */
export class BlockView {
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
  readonly data: DataView;

  constructor(readonly storage: RawArray) {
    this.buffer = storage.buffer;
    this.byteOffset = storage.byteOffset;
    this.data = new DataView(this.buffer, this.byteOffset, storage.byteLength);
  }

  /**
   * Stops deep-clone libraries from copying the view, which would separate it from its storage. They skip an object
   * that has a tag. The cloned block then refers to the original's view, and `viewOf` notices and replaces it.
   */
  get [Symbol.toStringTag](): string {
    return "BlockView";
  }
}

function attachView(block: Block): BlockView {
  const view = new BlockView(block.storage);
  // The block may have been frozen along with another list that shares it. `Reflect.set` does not throw then.
  Reflect.set(block, "view", view);
  return view;
}

/** Returns the view of a block's storage, and creates it if necessary. The storage must not be detached. */
export function viewOf(block: Block): BlockView {
  const { view } = block;
  return view !== null && view.storage === block.storage ? view : attachView(block);
}
