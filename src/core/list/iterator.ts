/** Puts the generated iterators under the engine's iterator prototype, which holds helpers such as `take`. */
export abstract class ListIterator<T> implements IterableIterator<T> {
  abstract next(): IteratorResult<T>;

  [Symbol.iterator](): this {
    return this;
  }
}

Object.setPrototypeOf(ListIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
