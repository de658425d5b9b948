import type { ElementType, Run } from "../element-type.js";
import { PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { Filler, type Source, Span } from "../source.js";
import type { Lock } from "./locks.js";
import type { PrimitiveList, Visitor } from "./types.js";

/** @internal The elements `from` to `to`, which lie side by side: element `i` is in slot `i + offset`. */
export interface Stretch {
  readonly storage: RawArray;
  readonly from: number;
  readonly to: number;
  readonly offset: number;
}

/** @internal Given a run and the index of its first element. Returning `true` ends the walk. */
export type RunVisitor = (storage: RawArray, start: number, end: number, index: number) => unknown;

/** What each generated class supplies. `Self` is that class. */
export abstract class ListPrimitives<T, Self extends PrimitiveList<T>> {
  /** @internal */
  abstract _lock: Lock;
  /** @internal */
  abstract get _type(): ElementType<T>;
  /** @internal Spelled out, because minifiers rename classes. */
  abstract get _className(): string;
  /** @internal */
  abstract get _maxLength(): number;

  /** The number of elements. Cost: O(1). */
  abstract get length(): number;

  /** `get` without the check: the result for a bad index is unspecified. Cost: gap O(1); big O(log n). */
  abstract getQuick(index: number): T;

  /** @internal An empty list of this class and block size, with no room reserved. */
  abstract _empty(): Self;
  /** @internal The stretch around a valid index. It is good until the next call on this list. */
  abstract _stretchAt(index: number, forWriting: boolean): Stretch;
  /** @internal A range as a source, by the cheapest means. It may read this list's storage, so use it at once. */
  abstract _source(index: number, count: number): Source;
  /** @internal The present contents for a slow reader, in O(1). */
  abstract _snapshot(): Self;
  /** @internal The one bulk change: all of it happens, or none. */
  abstract _replace(index: number, count: number, source: Source): void;
  /** @internal Groups changes, none of which lengthens the list beyond its start, so that all happen or none. */
  abstract _atomically(changes: () => void): void;
  /** @internal The first index, walking by `step`, where the truth of `test` is `wanted`; or -1. */
  abstract _seek(test: Visitor<T, this>, wanted: boolean, from: number, step: 1 | -1): number;
  /** @internal Appends each element to `matches` or to `others`. */
  abstract _partition(test: Visitor<T, this>, matches?: PrimitiveList<T>, others?: PrimitiveList<T>): void;
  /** @internal A new list of the checked, and optionally mapped, values. */
  abstract _collect(method: string, values: Iterable<unknown>, map?: (value: never, index: number) => unknown): Self;

  /** @internal Walks the runs of a range in order. Returns whether `visit` ended the walk. */
  _eachRun(index: number, count: number, visit: RunVisitor, forWriting = false): boolean {
    for (const end = index + count; index < end; ) {
      const { storage, to, offset } = this._stretchAt(index, forWriting);
      const stop = Math.min(to, end);
      if (visit(storage, index + offset, stop + offset, index) === true) return true;
      index = stop;
    }
    return false;
  }

  /** @internal The runs of a range, cut to `most` elements. Each is looked up when asked for, so none is stale. */
  *_runs(index: number, count: number, most: number): Generator<Run, void> {
    for (const end = index + count; index < Math.min(end, this.length); ) {
      const { storage, to, offset } = this._stretchAt(index, false);
      const stop = Math.min(to, end, index + most);
      yield { storage, start: index + offset, end: stop + offset };
      index = stop;
    }
  }

  /** @internal A copy of a range, from slot 0 of `copy`. */
  _span(index: number, count: number, copy: RawArray = this._type.allocate(count)): Span {
    const type = this._type;
    this._eachRun(index, count, (storage, start, end, at) => type.move(storage, start, copy, at - index, end - start));
    return new Span(type, copy, 0, count);
  }

  /** @internal Copies of the contents in equal pieces, whose borders do not depend on the layout. */
  *_pieces(): Generator<Span, void> {
    for (let index = 0; index < this.length; index += PIECE_LENGTH) {
      yield this._span(index, Math.min(PIECE_LENGTH, this.length - index));
    }
  }

  /** @internal */
  _filler(count: number, value: T = this._type.zero): Source {
    return new Filler(this._type, this._type.toCell(value), count);
  }

  /** @internal */
  _all(): Source {
    return this._source(0, this.length);
  }

  /** @internal */
  _slice(index: number, count: number): Self {
    const slice = this._empty();
    slice._append(this._source(index, count));
    return slice;
  }

  /** @internal */
  _append(source: Source): void {
    this._replace(this.length, 0, source);
  }

  /** @internal */
  _remove(index: number, count: number): void {
    this._replace(index, count, this._filler(0));
  }

  /** @internal Copies the shared blocks of a range now, so that writing to it cannot fail halfway. */
  _own(index: number, count: number): void {
    this._eachRun(index, count, () => false, true);
  }

  /** @internal Copies a source over existing slots. */
  _write(index: number, source: Source): void {
    const copy: RunVisitor = (storage, start, end, at) => source.copyInto(at - index, storage, start, end - start);
    this._eachRun(index, source.length, copy, true);
  }
}
