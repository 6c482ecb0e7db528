/** The items that pass the test, or all of them if none does. */
export function preferring<T>(items: T[], test: (item: T) => boolean): T[] {
  const preferred = items.filter(test);
  return preferred.length > 0 ? preferred : items;
}
