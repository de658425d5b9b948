/**
 * The base class of the library's iterators. It inherits from the built-in iterator prototype, which provides helpers
 * such as `take`.
 *
 * Iterators are classes rather than generators for two reasons: V8 can inline them, and leaving a loop early does not
 * close them.
 */
export abstract class BaseIterator<T> implements IterableIterator<T> {
  abstract next(): IteratorResult<T>;

  [Symbol.iterator](): this {
    return this;
  }
}

Object.setPrototypeOf(BaseIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
