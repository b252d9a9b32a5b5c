/** Major and minor, as in [6, 2]. */
export type Version = readonly [major: number, minor: number];

export function parseVersion(text: string): Version | undefined {
  const match = /^(\d+)\.(\d+)/.exec(text.trim());
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** An unknown version counts as the newest. */
export function atLeast(version: Version | undefined, major: number, minor = 0): boolean {
  return !version || version[0] > major || (version[0] === major && version[1] >= minor);
}
