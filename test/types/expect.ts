type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<Expected>(true)` compiles only if the two types are the same. */
export declare function typeOf<Actual>(value: Actual): { is<Expected>(isSame: Same<Actual, Expected>): void };
