const MOST_ENTRIES = 1000;

/** Remembers what a pure function of a text gives. It starts afresh when full, since the texts may come from data. */
export function memo<T extends object>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size === MOST_ENTRIES) known.clear();
      value = compute(text);
      known.set(text, value);
    }
    return value;
  };
}
