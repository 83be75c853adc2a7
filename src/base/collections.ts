export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** `Array.prototype.flatMap`, which V8 makes several times slower than this on the short lists of hot paths. */
export function flatMap<From, To>(
  items: readonly From[],
  make: (item: From) => readonly To[],
): readonly To[] {
  if (items.length === 1) return make(items[0] as From);
  const all: To[] = [];
  for (const item of items) for (const made of make(item)) all.push(made);
  return all;
}

/** A `Map` or a `WeakMap`. */
interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function remember<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** The first of `base`, `base_`, `base__` and so on that is not taken. */
export function freeName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  while (isTaken(name)) name += "_";
  return name;
}

/** How many of the indexes below `length` pass a test that, once it fails, fails for all later ones. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
