/** Works out, from a row of the table of element types, everything that the templates ask for. */

const ELEMENT = { integer: "number", float: "number", bigint: "bigint", char: "string", flag: "boolean" };

/** Blocks of 8 KiB balance the cost of moving elements against that of the tree. Flags move slower, so theirs are 4. */
const blockSizeFor = (bits) => (bits === 1 ? 4096 * 8 : (8192 * 8) / bits);

/** How each width is sorted, and the length from which that beats the engine's own sort. */
const SORTS = {
  8: { name: "countingSort", file: "counting", threshold: 64 },
  16: { name: "countingSort", file: "counting", threshold: 4096 },
  32: { name: "radixSort32", file: "radix", threshold: 200 },
  64: { name: "radixSort64", file: "radix64", threshold: 200 },
};

function baseClass({ kind, bits }, element, raw) {
  if (kind === "flag") return { name: "FlagList", file: "flag-list", arguments: "" };
  if (kind === "char") return { name: "TextList", file: "text-list", arguments: "" };
  if (bits === 8) return { name: "ByteList", file: "byte-list", arguments: `${raw}, ` };
  return { name: "ModifiableList", file: "add-buffer", arguments: `${element}, ${raw}, ` };
}

function describe({ kind, bits }, min, max) {
  if (kind === "flag") return "flags, at one bit each";
  if (kind === "char") return "UTF-16 code units, each a string of length 1";
  if (kind === "float") return `${bits}-bit floating-point numbers`;
  return `${kind === "bigint" ? "bigints" : "integers"} from ${min} to ${max}`;
}

export function elementPlaceholders(type) {
  const { name, kind, bits, signed, storage } = type;
  const element = ELEMENT[kind];
  const rawClass = kind === "flag" ? "Uint8Array" : storage;
  const raw = `${rawClass}<ArrayBuffer>`;
  const min = signed ? -(2n ** BigInt(bits - 1)) : 0n;
  const max = min + 2n ** BigInt(bits) - 1n;
  const shape = `x${128 / bits}`;
  return {
    ...type,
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
    truncated: `${bits < 32 ? `(value << ${32 - bits})` : "value"} ${signed ? ">>" : ">>>"} ${32 - bits}`,
    description: describe(type, min, max),
    base: baseClass(type, element, raw),
    blockSize: blockSizeFor(bits),
    hasExactSum: kind === "integer" || kind === "bigint",
    isFloat: kind === "float",
    isBigInt: kind === "bigint",
    isChar: kind === "char",
    isFlag: kind === "flag",
    isNumeric: kind !== "char" && kind !== "flag",
    sort: SORTS[bits],
    simd: {
      lanes: `${kind === "float" ? "f" : "i"}${bits}${shape}`,
      maskLanes: `i${bits}${shape}`,
      sign: signed ? "s" : "u",
      offsets: [0, 16, 32, 48],
      is8: bits === 8,
      is32: bits === 32,
    },
  };
}
