import { repeat } from "typed-lists";
import { statesOf } from "../support/states.js";

/**
 * Draws arguments for a call on a list that holds `array`. Each has the value for the model, how to make the value for
 * the list, and the bad values that must be refused in its place, with the error for each.
 */
export function createDrawer(variant, array, pick) {
  const { pool, unfit, mistyped } = variant;
  const oneOf = (choices) => choices[pick(choices.length)];
  const plain = (value, bad = []) => ({ model: value, real: () => value, bad });
  const refused = (Refusal, values) => values.map((value) => [value, Refusal]);
  const badElements = [...refused(RangeError, unfit), ...refused(TypeError, mistyped)];
  const elements = (count) => Array.from({ length: count }, () => oneOf(pool));
  const inSomeState = (of, values) => oneOf(statesOf(of))[1](of, values).list;
  const eitherKind = (type) =>
    pick(2) ? { ...type, List: type.Big, isBig: true } : { ...type, List: type.Gap, isBig: false };
  const fail = () => {
    throw new EvalError("the caller's own error");
  };

  /** Ends are drawn more often than their share. */
  const upTo = (max) => {
    const value = pick(4) === 0 ? oneOf([0, max]) : pick(max + 1);
    const bad = [
      ...refused(RangeError, [-1, 0.5, Number.NaN, Infinity, max + 1]),
      ...refused(TypeError, ["0", null, 0n]),
    ];
    return plain(value, bad);
  };

  const forms = [
    (values) => values,
    (values) => values.values(),
    (values) => ({ ...values, length: values.length }),
    (values) => inSomeState(eitherKind(variant), values),
    (values) => inSomeState(eitherKind(variant), values).unmodifiableList(),
    (values) => (variant.isNumeric ? variant.toRaw([pool[0], ...values]).subarray(1) : values),
    (values) => (variant.kind === "char" ? values.join("") : values),
  ];

  function values(most = Infinity) {
    const count = Math.min(most, pick(3) === 0 ? pick(80) : pick(6));
    const lateFailure = {
      *[Symbol.iterator]() {
        yield pool[0];
        fail();
      },
    };
    const bad = [
      ...badElements.flatMap(([value, Refusal]) =>
        refused(Refusal, [[pool[0], value], new Set([pool[0], value]), repeat(value, 2)]),
      ),
      ...refused(TypeError, [5, null, {}, [pool[0], undefined], new ArrayBuffer(8)]),
      [lateFailure, EvalError],
    ];
    const form = pick(forms.length + 2);
    if (form === forms.length && array.length <= Math.min(most, 100))
      return { model: [...array], real: (list) => list, bad };
    if (form >= forms.length) {
      const value = oneOf(pool);
      return { model: new Array(count).fill(value), real: () => repeat(value, count), bad };
    }
    const model = elements(count);
    return { model, real: () => forms[form](model), bad };
  }

  return {
    variant,
    length: array.length,
    pick,
    oneOf,
    plain,
    refused,
    upTo,
    values,
    value: () => plain(oneOf(pool), badElements),
    items: () => elements(oneOf([0, 1, 1, 1, 2, 3, 40])).map((value) => plain(value, badElements)),
    /** Searches take anything. */
    sought: () => plain(pick(5) === 0 ? oneOf([...unfit, ...mistyped]) : oneOf(pool)),
    soughtValues() {
      const model = [...elements(pick(4)), ...(pick(4) === 0 ? [oneOf([...unfit, ...mistyped])] : [])];
      return plain(model, refused(TypeError, [5, null, {}]));
    },
    index: () => upTo(array.length - 1),
    position: () => upTo(array.length),
    range() {
      const index = upTo(array.length);
      return [index, upTo(array.length - index.model)];
    },
    /** Two starts and a count that suits both. */
    twoRanges() {
      const starts = [upTo(array.length), upTo(array.length)];
      return [...starts, upTo(array.length - Math.max(starts[0].model, starts[1].model))];
    },
    /** A position as `Array` takes it. */
    loose: () => plain(pick(2 * array.length + 5) - array.length - 2),
    callback: (callback) =>
      plain(callback, [...refused(TypeError, [5, null, "f"]), ...(array.length > 1 ? [[fail, EvalError]] : [])]),
    test() {
      const [value, modulus] = [oneOf(pool), 2 + pick(30)];
      return this.callback((element, index) => (element === value ? index % 2 : index % modulus === modulus - 1));
    },
    flags(flagType) {
      const model = array.map(() => pick(2) === 0);
      const bad = [[flagType.Gap.from([...model, true]), RangeError], ...refused(TypeError, [model, null])];
      return { model, real: () => inSomeState(eitherKind(flagType), model), bad };
    },
  };
}
