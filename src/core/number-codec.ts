import { refusal } from "./checks.js";

/** The number types that `readNumber` and `writeNumber` take as a `number`. */
export type NumberType = "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32" | "float32" | "float64";

/** The number types that `readNumber` and `writeNumber` take as a `bigint`. */
export type BigIntType = "bigint64" | "biguint64";

/** @internal Converts between a number and the bytes at the start of a `DataView`. */
export interface NumberCodec {
  readonly size: number;
  read(view: DataView, littleEndian: boolean): number | bigint;
  /** Refuses a value that the bytes would not give back. */
  write(where: string, view: DataView, value: unknown, littleEndian: boolean): void;
}

const NAMES = [
  "Int8",
  "Uint8",
  "Int16",
  "Uint16",
  "Int32",
  "Uint32",
  "Float32",
  "Float64",
  "BigInt64",
  "BigUint64",
] as const;

function createCodec(name: (typeof NAMES)[number]): NumberCodec {
  const bits = Number(name.replace(/\D+/, ""));
  const isFloat = name.startsWith("Float");
  const kind = name.startsWith("Big") ? "bigint" : "number";
  const min = name.includes("Uint") ? 0n : -(1n << BigInt(bits - 1));
  const max = min + (1n << BigInt(bits)) - 1n;
  const allowed = isFloat ? "a number" : `${kind === "bigint" ? "a bigint" : "an integer"} from ${min} to ${max}`;
  const get: (at: number, littleEndian: boolean) => number | bigint = DataView.prototype[`get${name}`];
  const set: (at: number, value: never, littleEndian: boolean) => void = DataView.prototype[`set${name}`];
  return {
    size: bits / 8,
    read: (view, littleEndian) => get.call(view, 0, littleEndian),
    write(where, view, value, littleEndian) {
      if (typeof value !== kind) throw new TypeError(refusal(where, "value", allowed, value));
      set.call(view, 0, value as never, littleEndian);
      if (!isFloat && get.call(view, 0, littleEndian) !== value) {
        throw new RangeError(refusal(where, "value", allowed, value));
      }
    },
  };
}

const codecs = new Map<unknown, NumberCodec>(NAMES.map((name) => [name.toLowerCase(), createCodec(name)]));

/** @internal */
export function codecFor(where: string, type: unknown): NumberCodec {
  const codec = codecs.get(type);
  if (codec !== undefined) return codec;
  const Refusal = typeof type === "string" ? RangeError : TypeError;
  throw new Refusal(refusal(where, "type", `one of ${[...codecs.keys()].join(", ")}`, type));
}
