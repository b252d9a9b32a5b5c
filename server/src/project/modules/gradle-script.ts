/** One statement of a Groovy or Kotlin script, with the headers of the blocks around it, outermost first. */
export interface Statement {
  readonly text: string;
  readonly within: readonly string[];
}

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[^"'/(){}[\];\n]+|[^]/g;
const DEEPEST_BLOCK = 50;

/** Splits a script without running it. The header of a block is a statement too. */
export function statementsOf(script: string): Statement[] {
  const statements: Statement[] = [];
  const outer: { readonly within: readonly string[]; readonly brackets: number }[] = [];
  let within: readonly string[] = [];
  let brackets = 0;
  let text = '';
  let last = '';
  const end = (): string => {
    const finished = text.trim();
    if (finished) statements.push({ text: finished, within });
    text = '';
    return finished;
  };
  for (const [token] of script.matchAll(TOKEN)) {
    if (token.startsWith('//') || token.startsWith('/*')) continue;
    if (token === '{') {
      const header = end();
      outer.push({ within, brackets });
      if (within.length < DEEPEST_BLOCK) within = [...within, header];
      brackets = 0;
    } else if (token === '}') {
      end();
      ({ within, brackets } = outer.pop() ?? { within: [], brackets: 0 });
    } else if (token === ';' || (token === '\n' && brackets <= 0 && last !== ',')) {
      end();
    } else {
      if (token === '(' || token === '[') brackets++;
      else if (token === ')' || token === ']') brackets--;
      text += token === '\n' ? ' ' : token;
      last = token.trim().at(-1) ?? last;
    }
  }
  end();
  return statements;
}

export function stringsIn(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"|'([^']*)'/g), (match) => match[1] ?? match[2]);
}
