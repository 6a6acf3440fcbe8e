interface Store<Key, Result> {
  has(key: Key): boolean;
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): unknown;
}

/** What `store` holds for `key`, computed on first use. */
export function memo<Key, Result>(store: Store<Key, Result>, key: Key, compute: () => NoInfer<Result>): Result {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Result;
  const result = compute();
  store.set(key, result);
  return result;
}
