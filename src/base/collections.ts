export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function remember<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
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
