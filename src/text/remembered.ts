/**
 * Works a value out once for each object, and keeps it on that object. V8's quick collector cannot free the values of a
 * `WeakMap`, so with one every edit's tokens and trees would live on until a full collection.
 */
export function remembered<Owner extends object, Value, More extends unknown[]>(
  compute: (owner: Owner, ...more: More) => Value,
): (owner: Owner, ...more: More) => Value {
  const key = Symbol();
  return (owner, ...more) => {
    const known = (owner as { [key]?: Value })[key];
    if (known !== undefined) return known;
    const value = compute(owner, ...more);
    // Not enumerable, so that a changed copy of the owner does not take it along.
    Object.defineProperty(owner, key, { value });
    return value;
  };
}
