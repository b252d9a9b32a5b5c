const DEEPEST = 100;

export function profilesIn(expression: string): string[] {
  return expression
    .split(/[()&|!]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Evaluates `a & (b | !c)`. `undefined`: it is malformed, as it is where `&` and `|` mix without parentheses. */
export function matchesProfiles(expression: string, profiles: readonly string[]): boolean | undefined {
  const tokens = expression
    .split(/([()&|!])/)
    .map((token) => token.trim())
    .filter(Boolean);
  let at = 0;

  function operand(depth: number): boolean | undefined {
    const token = tokens[at++];
    if (token === undefined || depth > DEEPEST || '&|)'.includes(token)) return undefined;
    if (token !== '!' && token !== '(') return profiles.includes(token);
    const inner = token === '!' ? operand(depth + 1) : sequence(depth + 1);
    if (token === '(' && tokens[at] === ')') at++;
    return token === '!' && inner !== undefined ? !inner : inner;
  }

  function sequence(depth: number): boolean | undefined {
    let value = operand(depth);
    const operator = tokens[at];
    while (value !== undefined && (tokens[at] === '&' || tokens[at] === '|')) {
      const next = tokens[at++] === operator ? operand(depth) : undefined;
      value = next === undefined ? undefined : operator === '&' ? value && next : value || next;
    }
    return value;
  }

  const value = sequence(0);
  return at < tokens.length ? undefined : value;
}
