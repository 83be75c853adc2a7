export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Replaces `Array.prototype.flatMap` in hot paths, where V8's is several times slower on short lists. */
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

/** Counts the indexes below `length` that pass, by binary search. Those that pass must all come first. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
