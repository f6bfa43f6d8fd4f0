const MOST_ENTRIES = 1000;

/** Memoizes a pure function. The cache is emptied when it is full, since keys may come from the input without limit. */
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
