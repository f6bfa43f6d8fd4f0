const MOST_ENTRIES = 1000;

/** Remembers what a pure function gives. It starts afresh when full, since the keys may come from data. */
export function memo<T extends object | string, Key = string>(compute: (key: Key) => T): (key: Key) => T {
  const known = new Map<Key, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size === MOST_ENTRIES) known.clear();
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}
