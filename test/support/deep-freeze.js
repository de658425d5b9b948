/** Freezes an object and all that it reaches, except TypedArrays, which cannot be frozen. */
export function deepFreeze(object) {
  if (Object(object) !== object || ArrayBuffer.isView(object) || Object.isFrozen(object)) return;
  for (const name of Reflect.ownKeys(Object.freeze(object))) if (name !== "prototype") deepFreeze(object[name]);
}
