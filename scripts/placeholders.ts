/** Derives the values of the templates' placeholders from a row of the table of element types. */
import type { ElementTypeRow, Kind } from "./element-types.js";

/** The addresses where kernels read their second piece and write results. They must match src/core/simd/sizes.ts. */
const OPERAND_OFFSET = 16384;
const RESULT_OFFSET = 34816;

/** The TypeScript type of an element of each kind. */
const ELEMENT: Record<Kind, string> = {
  integer: "number",
  float: "number",
  bigint: "bigint",
  char: "string",
  flag: "boolean",
};

/**
 * Returns a big list's default block size, in elements. Blocks of 8 KiB balance the cost of moving elements against the
 * cost of the tree. Flags are slower to move, so their blocks are 4 KiB.
 */
const blockSizeFor = (bits: number): number => (bits === 1 ? 4096 * 8 : (8192 * 8) / bits);

/** The sort for each width in bits, and the length from which it is faster than V8's own sort. */
const SORTS: Partial<Record<number, { name: string; file: string; threshold: number }>> = {
  8: { name: "countingSort", file: "counting", threshold: 64 },
  16: { name: "countingSort", file: "counting", threshold: 4096 },
  32: { name: "radixSort32", file: "radix", threshold: 200 },
  64: { name: "radixSort64", file: "radix64", threshold: 200 },
};

/** Returns the class that a list extends, its file in src/core/list, and its type arguments before the list itself. */
function baseClass({ kind, bits }: ElementTypeRow): { name: string; file: string; arguments: string } {
  if (kind === "flag") return { name: "BooleanListBase", file: "boolean-list-base", arguments: "" };
  if (kind === "char") return { name: "CharListBase", file: "char-list-base", arguments: "" };
  if (bits === 8) return { name: "ByteListBase", file: "byte-list-base", arguments: "Raw, " };
  return { name: "ModifiableList", file: "modifiable-list", arguments: "Element, Raw, " };
}

/** Returns the words that follow "A list of" in a class comment. */
function describe({ kind, bits }: ElementTypeRow, min: bigint, max: bigint): string {
  if (kind === "flag") return "flags, at one bit each";
  if (kind === "char") return "UTF-16 code units, each a string of length 1";
  if (kind === "float") return `${bits}-bit floating-point numbers`;
  return `${kind === "bigint" ? "bigints" : "integers"} from ${min} to ${max}`;
}

/** A value in an `@example`: its source code, how `join` prints it, and the source code of its cell. */
const sample = (code: string, text = code, cell = code) => ({ code, text, cell });

/** Three values of each kind, for the examples in doc comments. */
const SAMPLES: Record<Kind, Record<"a" | "b" | "c", ReturnType<typeof sample>>> = {
  integer: { a: sample("10"), b: sample("20"), c: sample("30") },
  float: { a: sample("0.5"), b: sample("1.5"), c: sample("2.5") },
  bigint: { a: sample("10n", "10"), b: sample("20n", "20"), c: sample("30n", "30") },
  char: { a: sample('"a"', "a", "97"), b: sample('"b"', "b", "98"), c: sample('"c"', "c", "99") },
  flag: { a: sample("true", "true", "1"), b: sample("false", "false", "0"), c: sample("true", "true", "1") },
};

/** Returns the placeholders of one element type. `number` is its position in the table. */
export function elementPlaceholders(type: ElementTypeRow, number: number) {
  const { name, kind, bits, signed, storage } = type;
  const element = ELEMENT[kind];
  const rawClass = kind === "flag" ? "Uint8Array" : storage;
  const raw = `${rawClass}<ArrayBuffer>`;
  const min = signed ? -(2n ** BigInt(bits - 1)) : 0n;
  const max = min + 2n ** BigInt(bits) - 1n;
  // The suffix of a SIMD comparison. Floats have none, and 64-bit lanes have only signed comparisons.
  const comparisonSign = kind === "float" ? "" : signed || bits === 64 ? "_s" : "_u";
  const suffix = kind === "bigint" ? "n" : "";
  const shape = `x${128 / bits}`;
  return {
    ...type,
    number,
    file: name.toLowerCase(),
    element,
    valuesPartial: `values/${kind}`,
    cell: kind === "bigint" ? "bigint" : "number",
    storageClass: storage,
    storage: `${storage}<ArrayBuffer>`,
    rawClass,
    raw,
    min: String(min),
    max: String(max),
    bounds:
      kind === "float" ? { min: "-Infinity", max: "Infinity" } : { min: `${min}${suffix}`, max: `${max}${suffix}` },
    // An expression that wraps `value` around to the range of an integer type of up to 32 bits.
    truncated: `${bits < 32 ? `(value << ${32 - bits})` : "value"} ${signed ? ">>" : ">>>"} ${32 - bits}`,
    description: describe(type, min, max),
    sample: SAMPLES[kind],
    base: baseClass(type),
    blockSize: blockSizeFor(bits),
    hasExactSum: kind === "integer" || kind === "bigint",
    // The number of elements in 64 bytes, but at least 32.
    shortRun: Math.max(32, 512 / bits),
    width: bits / 8,
    isBytes: bits === 8,
    hasFewValues: bits <= 8,
    isFloat: kind === "float",
    isRounding: kind === "float" && bits === 32,
    isStoredRaw: kind !== "flag",
    isBigInt: kind === "bigint",
    isChar: kind === "char",
    isFlag: kind === "flag",
    isNumber: element === "number",
    isNumeric: kind !== "char" && kind !== "flag",
    sort: SORTS[bits],
    simd: {
      lanes: `${kind === "float" ? "f" : "i"}${bits}${shape}`,
      maskLanes: `i${bits}${shape}`,
      sign: signed ? "s" : "u",
      comparisonSign,
      // The offsets of the four vectors in a group of 64 bytes.
      offsets: [0, 16, 32, 48],
      // The offsets of the eight 64-bit words in a group, in both pieces.
      longOffsets: Array.from({ length: 8 }, (_, long) => ({ left: 8 * long, right: OPERAND_OFFSET + 8 * long })),
      // The size of the 32 elements that give one word of result flags, and the vectors that hold them.
      wordBytes: 4 * bits,
      vectorsOfWord: Array.from({ length: bits / 4 }, (_, vector) => ({
        offset: 16 * vector,
        rightOffset: OPERAND_OFFSET + 16 * vector,
        firstBit: (128 / bits) * vector,
      })),
      less: `lt${comparisonSign}`,
      lessOrEqual: `le${comparisonSign}`,
      // Whether the top bit must be flipped so that a signed comparison orders unsigned values.
      isFlipped: kind === "bigint" && !signed,
      is8: bits === 8,
      is32: bits === 32,
    },
  };
}

export type ElementPlaceholders = ReturnType<typeof elementPlaceholders>;

/** Returns the placeholders that differ between gap lists and big lists. */
export function kindPlaceholders(kind: "Gap" | "Big"): object {
  return { Store: kind === "Big" ? "BlockTree" : "Ring", Options: `${kind}ListOptions` };
}

const SET_PLACEHOLDERS = {
  /** The offsets of the four 64-bit words that one step reads, and of the four 16-bit results that one step writes. */
  wordOffsets: [0, 8, 16, 24],
  resultOffsets: [0, 2, 4, 6].map((offset) => RESULT_OFFSET + offset),
  /** The byte orders that rotate a vector of eight 16-bit lanes by one to seven lanes. */
  rotations: [2, 4, 6, 8, 10, 12, 14].map((by) => Array.from({ length: 16 }, (_, at) => (at + by) % 16).join(" ")),
};

const STATISTICS_PLACEHOLDERS = {
  /** The offsets of the two vectors that hold the four lanes of a sum. */
  vectors: [0, 16],
  /** The 16 vectors whose rows share one 32-bit mask. */
  vectorsOfMask: Array.from({ length: 16 }, (_, vector) => ({ offset: 16 * vector, firstBit: 2 * vector })),
};

const ARITHMETIC_PLACEHOLDERS = {
  operators: Object.entries({ "+": "add", "-": "sub", "*": "mul", "/": "div" }).map(([symbol, instruction]) => ({
    symbol,
    instruction,
  })),
};

/** The WebAssembly modules that serve every element type, with the placeholders of each. */
export const KERNEL_MODULES = {
  set: SET_PLACEHOLDERS,
  statistics: STATISTICS_PLACEHOLDERS,
  arithmetic: ARITHMETIC_PLACEHOLDERS,
};
