export function hasWildcard(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

/** Matches a sequence against a pattern in which `any` stands for any run of items, without backtracking further than the last `any`. */
function matchesSequence(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  any: string,
  fits: (part: string, item: string) => boolean,
): boolean {
  let part = 0;
  let lastAny = -1;
  let resume = 0;
  for (let at = 0; at < items.length;) {
    if (pattern[part] === any) {
      lastAny = part++;
      resume = at;
    } else if (part < pattern.length && fits(pattern[part], items[at])) {
      part++;
      at++;
    } else if (lastAny >= 0) {
      part = lastAny + 1;
      at = ++resume;
    } else return false;
  }
  while (pattern[part] === any) part++;
  return part === pattern.length;
}

function matchesSegment(pattern: string, name: string): boolean {
  return (
    pattern === name ||
    (hasWildcard(pattern) && matchesSequence(pattern, name, '*', (wanted, letter) => wanted === '?' || wanted === letter))
  );
}

/** Ant's rules: `?` is one character, `*` any run within a segment, `**` any number of segments. */
export function antMatcher(pattern: string, separator = '/'): (path: string) => boolean {
  const segments = pattern.split(separator).filter(Boolean);
  const ending = /[^*?]*$/.exec(segments.at(-1) ?? '')?.[0] ?? '';
  const [longest = ''] = segments.flatMap((segment) => segment.split(/[*?]/)).sort((one, other) => other.length - one.length);
  return (path) =>
    path.endsWith(ending) && path.includes(longest) && matchesSequence(segments, path.split(separator), '**', matchesSegment);
}

/** The segments before the first wildcard. */
export function fixedPart(pattern: string, separator = '/'): string {
  const wildcard = pattern.search(/[*?]/);
  return wildcard < 0 ? pattern : pattern.slice(0, Math.max(0, pattern.lastIndexOf(separator, wildcard)));
}
