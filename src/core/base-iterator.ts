/**
 * Iterators are classes, not generators: the engine inlines them, and an early exit from a loop does not close them.
 * This puts them under the engine's iterator prototype, which holds helpers such as `take`.
 */
export abstract class BaseIterator<T> implements IterableIterator<T> {
  abstract next(): IteratorResult<T>;

  [Symbol.iterator](): this {
    return this;
  }
}

Object.setPrototypeOf(BaseIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
