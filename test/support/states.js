/**
 * The awkward layouts. Each makes a list of `values`, and may add a `witness`: a function that reads something which
 * shares storage with the list, and so must go on returning `values`.
 */

function wrapped({ List }, values, spare) {
  const half = values.length >> 1;
  const list = new List(values.slice(half), { capacity: values.length + spare });
  list.insertAll(0, values.slice(0, half));
  return list;
}

/** The gap is left full of old elements, which would show if it were ever read. */
function withGap(
  { List, pool },
  values,
  index,
  makeList = (padded) => new List(padded, { capacity: padded.length + 1 }),
) {
  const list = makeList(values.toSpliced(index, 0, ...new Array(5).fill(pool[0])));
  list.removeRange(index, 5);
  return { list };
}

const GAP_STATES = {
  full: ({ List }, values) => ({ list: new List(values, { capacity: values.length }) }),
  "shifted from the front"({ List, pool }, values) {
    const list = new List([...new Array(3).fill(pool[0]), ...values], { capacity: values.length + 5 });
    for (let step = 0; step < 3; step++) list.shift();
    return { list };
  },
  "wrapped around": (variant, values) => ({ list: wrapped(variant, values, 7) }),
  "gap in the middle": (variant, values) => withGap(variant, values, values.length >> 1),
  "wrapped around a gap": (variant, values) =>
    withGap(variant, values, Math.floor(values.length * 0.7), (padded) => wrapped(variant, padded, 3)),
  "being serialized"({ List }, values) {
    const list = new List(values, { capacity: values.length + 4 });
    const chunks = list.serializeChunks();
    return { list, witness: () => List.deserialize(Buffer.concat([...chunks])).toArray() };
  },
};

/** A list and its copy. They are cut from longer ones, since the copy of a short list shares nothing. */
function sharingPair({ List, sample }, values, blockSize) {
  const original = new List([...values, ...sample(40)], { blockSize });
  const pair = [original, original.copy()];
  for (const list of pair) list.retain(0, values.length);
  return pair;
}

const BIG_STATES = {
  "one block": ({ List }, values) => ({ list: new List(values) }),
  "full tiny blocks": ({ List }, values) => ({ list: new List(values, { blockSize: 4 }) }),
  "uneven blocks"({ List, bits }, values) {
    const list = new List({ blockSize: bits === 1 ? 45 : 6 });
    for (let step = 0; step < values.length; step++) {
      const index = step % 2 === 0 ? step / 2 : values.length - (step + 1) / 2;
      list.insert(Math.ceil(step / 2), values[index]);
    }
    return { list };
  },
  "freshly copied"(variant, values) {
    const [original, list] = sharingPair(variant, values, 4);
    return { list, witness: () => original.toArray() };
  },
  "freshly copied from"(variant, values) {
    const [list, copy] = sharingPair(variant, values, 8);
    return { list, witness: () => copy.toArray() };
  },
};

export const statesOf = (variant) => Object.entries(variant.isBig ? BIG_STATES : GAP_STATES);

/** Calls `check` with a list of `values` in each layout. */
export function inEveryState(variant, values, check) {
  for (const [, make] of statesOf(variant)) check(make(variant, values).list);
}
