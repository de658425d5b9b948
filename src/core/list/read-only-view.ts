import type { Source } from "../source.js";
import { VIEW } from "./locks.js";
import type { ListPrimitives, Stretch } from "./primitives.js";
import type { PrimitiveList } from "./types.js";

type List = ListPrimitives<unknown, PrimitiveList<unknown>>;
type ViewClass = new (viewed: List) => List;

const viewClasses = new WeakMap<object, ViewClass>();

/**
 * A view is an empty list of the viewed class, locked for good, whose reading primitives go to the viewed list. So it
 * has every method of that class. A Proxy would be shorter, but would slow those methods down for all other lists.
 */
function defineView(Base: new () => PrimitiveList<unknown>): ViewClass {
  // Abstract only to the compiler, which cannot tell that `Base` is a complete class.
  abstract class View extends Base {
    constructor(readonly _viewed: List) {
      super();
    }

    override get length(): number {
      return this._viewed.length;
    }

    override set length(_length: number) {
      this._checkWritable("length");
    }

    override getQuick(index: number): unknown {
      return this._viewed.getQuick(index);
    }

    override _empty(): PrimitiveList<unknown> {
      return this._viewed._empty();
    }

    override _stretchAt(index: number): Stretch {
      return this._viewed._stretchAt(index, false);
    }

    override _source(index: number, count: number): Source {
      return this._viewed._source(index, count);
    }

    override _snapshot(): PrimitiveList<unknown> {
      return this._viewed._snapshot();
    }

    override crop(): PrimitiveList<unknown> {
      return (this._viewed as PrimitiveList<unknown>).crop();
    }
  }
  for (const name of ["capacity", "blockSize"].filter((name) => name in Base.prototype)) {
    Object.defineProperty(View.prototype, name, {
      get(this: View): unknown {
        return Reflect.get(this._viewed, name);
      },
    });
  }
  View.prototype.constructor = Base;
  return View as unknown as ViewClass;
}

export function createView(list: List): unknown {
  const Base = list._empty().constructor as new () => PrimitiveList<unknown>;
  const View = viewClasses.get(Base) ?? defineView(Base);
  viewClasses.set(Base, View);
  const view = new View(list);
  view._lock = VIEW;
  return view;
}
