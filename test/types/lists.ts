import {
  BigInt64BigList,
  BooleanBigList,
  BooleanGapList,
  CharGapList,
  Float64BigList,
  Int32GapList,
  type PrimitiveList,
  type ReadonlyPrimitiveList,
  repeat,
  transferCopy,
  Uint8BigList,
  Uint8GapList,
  type Values,
} from "typed-lists";
import { typeOf } from "./expect.js";

const numbers = Int32GapList.of(1);
const bytes = new Uint8GapList({ capacity: 8 });
const flags = new BooleanBigList(repeat(true, 1), { blockSize: 64 });

// Results keep the receiver's class and raw form.
typeOf(numbers.slice().filter(Boolean).concat(1, [2]).toSorted().reverse()).is<Int32GapList>(true);
typeOf(numbers.map(String)).is<string[]>(true);
typeOf(numbers.view()).is<Int32Array<ArrayBuffer>>(true);
typeOf(BigInt64BigList.from(numbers, BigInt).sum()).is<bigint>(true);
typeOf(bytes.readNumber("bigint64", 0)).is<bigint>(true);
typeOf(new CharGapList("text").toJSON()).is<string>(true);
typeOf(flags.and(BooleanGapList.EMPTY)).is<BooleanBigList>(true);

// Raw data goes to the platform without a cast.
new Blob([bytes.toTypedArray(), bytes.serialize(), ...bytes.chunks(), flags.toBitmap()]);
bytes.copyTo(new Uint8Array(new SharedArrayBuffer(1)));
void Uint8BigList.deserializeFrom(new Blob([]).stream());
void bytes.readFrom(new Response(bytes.toStream()).body ?? [], { signal: AbortSignal.timeout(1) });

// Code written against the shared types takes either kind.
function refill<T>(list: PrimitiveList<T>, values: Values<T>): PrimitiveList<T> {
  list.assign(values);
  return list.copy();
}
const total = (list: ReadonlyPrimitiveList<number>): number => list.sum();
total(refill(new Float64BigList(), numbers));
total(numbers.unmodifiableList());
refill(new CharGapList(), "text");
transferCopy(Int32GapList.EMPTY, 0, 0, new Float64BigList(), 0, 0);

// A read-only list has the reading methods of its class, and no others.
const frozen = Uint8GapList.immutable([1]);
typeOf(frozen.decodeText()).is<string>(true);
typeOf(frozen.copy()).is<Uint8GapList>(true);
// @ts-expect-error
frozen.push(1);
// @ts-expect-error
frozen.length = 0;
// @ts-expect-error
frozen.addText("");
// @ts-expect-error
frozen.view();
// @ts-expect-error
frozen.clone().clear();
// @ts-expect-error
frozen.some((_value, _index, list) => list.clear());
// @ts-expect-error
refill(frozen, []);

// Wrong elements, missing methods and internals.
// @ts-expect-error
numbers.push(1n);
// @ts-expect-error
numbers.addAll("12");
// @ts-expect-error
numbers.copyTo(new Float64Array(1));
// @ts-expect-error
new Int32GapList(8);
// @ts-expect-error
flags.sum();
// @ts-expect-error
BooleanGapList.wrap(new Uint8Array(1));
// @ts-expect-error
bytes.writeNumber("int32", 0, 1n);
// @ts-expect-error
numbers._storage;
