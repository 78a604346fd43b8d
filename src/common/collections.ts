export function groupBy<Item, Key>(items: Iterable<Item>, key: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const group = groups.get(key(item))
    if (group) group.push(item)
    else groups.set(key(item), [item])
  }
  return groups
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}

/** Runs `work` on every item, at most `width` at a time. After an error, no new item is started. */
export async function forEachConcurrently<Item>(
  width: number,
  items: Item[],
  work: (item: Item, index: number) => Promise<void>,
): Promise<void> {
  const pending = [...items.entries()].reverse()
  const lane = async (): Promise<void> => {
    for (let next = pending.pop(); next; next = pending.pop()) await work(next[1], next[0])
  }
  await Promise.all(Array.from({ length: width }, lane)).finally(() => (pending.length = 0))
}
