/** The value that a map or weak map has for a key. If it has none, `make` gives one, and the map keeps it. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

const MOST_NAMES = 5000;
const LONGEST_NAME = 100;

/** Keeps what `make` builds from names. That helps with a string too, since a `Map` has to flatten and hash each new one. */
export function perName<T>(make: (name: string) => T): (name: string) => T {
  const made = new Map<string, T>();
  return (name) => {
    if (name.length > LONGEST_NAME) return make(name);
    let value = made.get(name);
    if (value !== undefined) return value;
    if (made.size > MOST_NAMES) made.clear();
    made.set(name, (value = make(name)));
    return value;
  };
}
