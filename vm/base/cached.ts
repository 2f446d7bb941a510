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

/** Keeps the strings that `make` builds from names, since a `Map` has to flatten and hash each new one that it is given. */
export function perName(make: (name: string) => string): (name: string) => string {
  const made = new Map<string, string>();
  return (name) => {
    if (name.length > LONGEST_NAME) return make(name);
    let string = made.get(name);
    if (string !== undefined) return string;
    if (made.size > MOST_NAMES) made.clear();
    made.set(name, (string = make(name)));
    return string;
  };
}
