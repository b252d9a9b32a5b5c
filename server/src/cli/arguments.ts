import { parseArgs } from 'node:util';
import { append } from '../base/collections';
import { nearest } from '../base/spelling';
import { CommandError } from './terminal';
import { type CommandName, COMMANDS, type Flag, type Usage } from './usage';

export interface Arguments {
  readonly operands: readonly string[];
  has(flag: string): boolean;
  /** The last one given, else the default among its choices. */
  value(flag: string): string | undefined;
  values(flag: string): readonly string[];
}

export function didYouMean(wanted: string, known: Iterable<string>, prefix = ''): string {
  const [near] = nearest(wanted, known, 1);
  return near === undefined ? '' : ` Did you mean '${prefix}${near}'?`;
}

function checkValue(spelling: string, { value: takes, choices }: Flag, value: string | undefined, isInline: boolean | undefined): void {
  if (!takes && value !== undefined) throw new CommandError(`${spelling} takes no value.`);
  if (takes && (value === undefined || (!isInline && value.startsWith('--')))) throw new CommandError(`${spelling} needs a value.`);
  if (choices && !choices.includes(value ?? '')) {
    throw new CommandError(`${spelling} must be one of ${choices.join(', ')}, not '${value}'.`);
  }
}

export function parseArguments(command: CommandName, args: readonly string[]): Arguments {
  const usage: Usage = COMMANDS[command];
  const flags = new Map(Object.entries(usage.flags));
  const options = Object.fromEntries([...flags].map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' } as const]));
  // Not strict, so that the complaints are our own.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const seeHelp = ` See 'beanlens ${command} --help'.`;
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const flag = flags.get(token.name);
    if (!flag) {
      throw new CommandError(`'${command}' has no option ${token.rawName}.${didYouMean(token.name, flags.keys(), '--') || seeHelp}`);
    }
    checkValue(token.rawName, flag, token.value, token.inlineValue);
    append(given, token.name, token.value ?? '');
  }
  const missing = usage.operands.slice(positionals.length).find((operand) => !operand.startsWith('['));
  if (missing) throw new CommandError(`'${command}' needs a ${missing}.${seeHelp}`);
  if (positionals.length > usage.operands.length) throw new CommandError(`Unexpected '${positionals[usage.operands.length]}'.${seeHelp}`);
  return {
    operands: positionals,
    has: (flag) => given.has(flag),
    value: (flag) => given.get(flag)?.at(-1) ?? flags.get(flag)?.choices?.[0],
    values: (flag) => given.get(flag) ?? [],
  };
}
