import { allocate } from "../../core/bits/words.js";
import { ScratchPool } from "../../core/store/scratch.js";
import { CHUNK_SIZE, Container } from "./container.js";

/** Makes a container with its own storage, which is large enough for any values in any kind. */
export function scratchContainer(): Container {
  return new Container(new Uint16Array(CHUNK_SIZE), allocate(CHUNK_SIZE));
}

/** The containers that an operation writes to before its result is copied into a leaf. */
export class Workspace {
  result = scratchContainer();
  /** Holds an operand that had to be converted to another kind. */
  readonly operand = scratchContainer();
  private previous = scratchContainer();

  /** Protects the last result from the next operation, so that it can be an operand of that operation. */
  keepResult(): void {
    [this.result, this.previous] = [this.previous, this.result];
  }
}

const containers = new ScratchPool(scratchContainer);

/** Lends a scratch container to `use`, which must not keep it. */
export function withScratchContainer<Result>(use: (scratch: Container) => Result): Result {
  return containers.lend(use);
}
