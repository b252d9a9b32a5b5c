/** How many leading parts two packages, keys or paths share. */
export function kinship(one: string, other: string): number {
  const [parts, otherParts] = [one.split(/[./]/), other.split(/[./]/)];
  const parting = parts.findIndex((part, index) => part !== otherParts[index]);
  return parting < 0 ? parts.length : parting;
}

/** The highest score first; equals keep their order. */
export function bestFirst<T>(items: readonly T[], score: (item: T) => number | boolean | undefined): T[] {
  return items
    .map((item) => ({ item, points: Number(score(item) ?? 0) }))
    .sort((a, b) => b.points - a.points)
    .map(({ item }) => item);
}
