/** Remembers the latest results of `compute`. Bounded, as the keys may come from users. */
export function memo<T>(compute: (key: string) => T, capacity = 500): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = compute(key);
      if (results.size >= capacity) results.clear();
      results.set(key, result);
    }
    return result;
  };
}
