import { BitSet } from "typed-lists/bitset";

/** What each file in `sets-v1` holds. Between them they have every kind of container. */
export const GOLDEN_SETS = {
  empty: () => new BitSet(),
  dense: () => new BitSet([1, 2, 70_000]),
  sparse: () =>
    new BitSet([0, 9, 2 ** 32 - 1, 2 ** 32, 2 ** 40 - 1], { sparse: true })
      .addAll(Array.from({ length: 5000 }, (_, step) => 2 ** 20 + 3 * step))
      .addRange(2 ** 33 - 10, 3 * 2 ** 16),
};
