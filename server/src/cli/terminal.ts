/** The process, as the commands see it. */
export interface Terminal {
  write(text: string): void;
  writeError(text: string): void;
  readonly hasColour: boolean;
  readonly directory: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
}

export const EXIT = { clean: 0, errors: 1, couldNotRun: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The command cannot do what it was asked. The message is all that the user needs. */
export class CommandError extends Error {}

/** https://no-color.org and https://force-color.org. */
export function wantsColour(environment: Terminal['environment'], isTerminal: boolean): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return environment.FORCE_COLOR !== '0' && environment.FORCE_COLOR !== 'false';
  return isTerminal && environment.TERM !== 'dumb';
}

export function processTerminal(): Terminal {
  const writerTo =
    (name: 'stdout' | 'stderr') =>
    (text: string): void => {
      const stream = process[name];
      if (!stream.listenerCount('error')) {
        // A reader that has seen enough, such as `head`, is no failure. A full disk is.
        stream.on('error', ({ code }: NodeJS.ErrnoException) => process.exit(code === 'EPIPE' ? process.exitCode : EXIT.couldNotRun));
      }
      stream.write(text);
    };
  return {
    write: writerTo('stdout'),
    writeError: writerTo('stderr'),
    get hasColour() {
      return wantsColour(process.env, process.stdout.isTTY);
    },
    directory: process.cwd(),
    environment: process.env,
  };
}

// eslint-disable-next-line no-control-regex -- these could move the cursor, recolour the screen or reorder a line
const CONTROL = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Users' text as one harmless line of the same length. */
export function printable(text: string): string {
  return text.replace(CONTROL, (character) => (character === '\n' || character === '\r' ? ' ' : '\ufffd'));
}

export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\n');
}

/** JSON escapes only the first 32 control characters by itself. */
export function toJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(CONTROL, (character) => (character === '\n' ? character : escape(character)))}\n`;
}
