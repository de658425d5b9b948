/** Everything here is exported, so that emitting its declarations must be able to name every type. */
import {
  BigInt64GapList,
  BigUint64BigList,
  type BigUint64GapList,
  BooleanBigList,
  type BooleanList,
  type ByteList,
  CharBigList,
  type CharList,
  Float64BigList,
  type Float64GapList,
  Int8BigList,
  Int32GapList,
  isList,
  type ListClass,
  type NumberList,
  type ReadonlyByteList,
  type ReadonlyNumberList,
  Uint8GapList,
  type Uint32GapList,
} from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { ByteReader } from "typed-lists/bytes";
import {
  bucket,
  calculate,
  extent,
  type Groups,
  gather,
  groupBy,
  sortedIndexes,
  summarize,
  where,
} from "typed-lists/columns";
import { KeyCollection } from "typed-lists/keyed";
import { typeOf } from "./expect.js";

export const numbers = Int32GapList.of(1);
export const frozen = Uint8GapList.of(1).immutableList();
export const empty = CharBigList.EMPTY;
export const { serializeChunks, chunks, readFrom, toBase64 } = new Int8BigList();

export const sorted = <L extends NumberList>(list: L): L => list.toSorted();
typeOf(sorted(new Float64BigList())).is<Float64BigList>(true);
// @ts-expect-error: its elements are bigints
sorted(new BigInt64GapList());
export const eitherKind: [ByteList, ReadonlyByteList, ReadonlyNumberList, CharList, BooleanList] = [
  new Int8BigList(),
  frozen,
  numbers.unmodifiableList(),
  new CharBigList(),
  new BooleanBigList(),
];

const classes = { Int32GapList, Float64BigList };
export const make = (name: keyof typeof classes) => new classes[name]();
export const byName: Record<string, ListClass<number>> = classes;
export const lengthOf = (value: unknown) => (isList(value) ? value.length : 0);
// @ts-expect-error: indexes are for other people's code
numbers[0];

export const reader = new ByteReader(frozen);
typeOf(reader.readNumber("uint24")).is<number | undefined>(true);
typeOf(reader.readNumber("biguint64")).is<bigint | undefined>(true);
// @ts-expect-error: not bytes
new ByteReader(numbers);

export const members: ReadonlySet<number> = new BitSet([1]);
export const united = new BitSet().union(new Set([2]));
typeOf(united).is<BitSet>(true);
new Set([1]).isSubsetOf(united);
typeOf(BitSet.unionOf([united, new BitSet({ sparse: true })]).toTypedArray(0, 1)).is<Uint32Array<ArrayBuffer>>(true);
typeOf([united.serialize()].map(BitSet.deserialize)).is<BitSet[]>(true);
typeOf(BitSet.deserialize(united.serialize(), { sparse: true }).min()).is<number | undefined>(true);

typeOf(bucket(numbers, 10)).is<Float64GapList>(true);
typeOf(bucket(new BigUint64BigList().unmodifiableList(), 10n)).is<BigUint64GapList>(true);
typeOf(calculate(2, "*", numbers)).is<Float64GapList>(true);
// @ts-expect-error A 64-bit column takes a bigint width.
bucket(new BigUint64BigList(), 10);

typeOf(new Uint8GapList().readNumbers("int24", 0, 0)).is<Int32Array<ArrayBuffer>>(true);
typeOf(new ByteReader(new Uint8GapList()).readNumbers("bigint64", 1)).is<BigInt64Array<ArrayBuffer> | undefined>(true);

export const mask = where(numbers, "<", 2.5);
typeOf(sortedIndexes(numbers, { by: empty, descending: true })).is<Uint32GapList>(true);
typeOf(gather(frozen, [0])).is<Uint8GapList>(true);
typeOf(numbers.filterBy(mask.and(where(numbers, "=", new Float64BigList())))).is<Int32GapList>(true);
// @ts-expect-error: a bigint against numbers
where(numbers, "<", 1n);
where(numbers, "in", new Set([1]));
typeOf(groupBy(empty, frozen)).is<Groups>(true);
export const { mean } = summarize(frozen);
export const [low, high] = extent(numbers, 0, 1);
// @ts-expect-error: not numbers
summarize(empty);
// @ts-expect-error: one value is not many
where(numbers, "in", 1);
// @ts-expect-error: no such operator
where(numbers, "==", 1);

export interface User {
  id: number;
}
export const builder = KeyCollection.builder<User>().key("id", (user) => user.id, { unique: true, sorted: true });
export const users = builder.build();
export const anyUsers: KeyCollection<User> = users;
typeOf(users.updateByKey("id", 1, (user) => user)).is<User | undefined>(true);
// @ts-expect-error: it is not known to have that key
export const keyedAgain: typeof users = anyUsers;
