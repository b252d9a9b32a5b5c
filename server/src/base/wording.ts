/** "a, b and c", cut short where there are many. */
export function listed(items: readonly string[], joiner = 'and', most = 6): string {
  if (items.length > most) return `${items.slice(0, most - 1).join(', ')} ${joiner} ${items.length - most + 1} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;
}

export function quoted(text: string): string {
  return `'${text.length > 200 ? `${text.slice(0, 200)}…` : text}'`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The last sentence of a message: the nearest name if there is one, else the general mend. */
export function mend(nearest: readonly string[], otherwise: string): string {
  return nearest.length ? `Did you mean ${quoted(nearest[0])}?` : otherwise;
}

export function fileName(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}
