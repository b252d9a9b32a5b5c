export interface Flag {
  /** The value's name in the help. Absent for a switch. */
  readonly value?: string;
  /** The first is the default. */
  readonly choices?: readonly string[];
  readonly isHidden?: boolean;
  readonly help: string;
}

export interface Usage {
  readonly summary: string;
  /** An optional one is in brackets. */
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, Flag>>;
  readonly exitCodes?: string;
}

const PROJECT_FLAGS = {
  profile: { value: 'NAME', help: 'Activate a profile. Repeat it, or separate names with commas.' },
  classpath: { value: 'PATHS', help: 'Read these jars and class folders, written as for java -cp.' },
};

const CONTEXT_FLAG = { context: { value: 'NAME', help: 'Only this context.' } };

export const COMMANDS = {
  check: {
    summary: 'Report what would fail at start-up.',
    operands: ['[DIR]'],
    flags: {
      format: { value: 'FORMAT', choices: ['text', 'json', 'sarif', 'github'], help: 'The form of the report.' },
      ...PROJECT_FLAGS,
      verbose: { help: 'Also report what cannot be decided, and list every context.' },
      baseline: { value: 'FILE', help: 'Leave out the findings that this file records.' },
      'write-baseline': { value: 'FILE', help: 'Record the present findings in this file, and accept them.' },
    },
    exitCodes: '0 with no errors, 1 with errors, 2 where it could not run.',
  },
  graph: {
    summary: 'Write the beans and their dependencies.',
    operands: ['[DIR]'],
    flags: {
      format: { value: 'FORMAT', choices: ['json', 'mermaid', 'dot', 'html'], help: 'The form of the graph.' },
      ...PROJECT_FLAGS,
      ...CONTEXT_FLAG,
      bean: { value: 'NAME', help: 'Only the beans around this one.' },
      depth: { value: 'N', help: 'How many steps around --bean. Default: 2.' },
    },
  },
  explain: {
    summary: 'Say where a bean comes from, why it is injected, or why it is absent.',
    operands: ['BEAN', '[DIR]'],
    flags: { ...PROJECT_FLAGS, ...CONTEXT_FLAG },
    exitCodes: '0 where the bean exists, 1 where it does not, 2 where it could not run.',
  },
  classpath: {
    summary: "Run the project's Maven or Gradle to find its jars, and remember them.",
    operands: ['[DIR]'],
    flags: { verbose: { help: "Show the build's output." }, forget: { help: 'Forget the jars, and run nothing.' } },
    exitCodes: '0 with the jars of every module, 1 with those of only some, 2 with none.',
  },
  lsp: {
    summary: 'Start the language server.',
    operands: [],
    flags: {
      stdio: { help: 'Talk over standard input and output. This is the default.' },
      'node-ipc': { isHidden: true, help: "Talk over Node's channel to the parent process." },
      clientProcessId: { value: 'PID', isHidden: true, help: 'End when this process does.' },
    },
  },
} satisfies Record<string, Usage>;

export type CommandName = keyof typeof COMMANDS;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

export function generalHelp(): string {
  const commands = Object.entries(COMMANDS).map(([name, { operands, summary }]) => [[name, ...operands].join(' '), summary] as const);
  return (
    'Beanlens says what your Spring-style container would say at start-up. No JVM, no build.\n\n' +
    `Usage: beanlens COMMAND [OPTIONS]\n\n${table(commands)}\n` +
    table([
      ['-h, --help', "Show this, or after a command, that command's options."],
      ['--version', 'Show the version.'],
    ])
  );
}

export function helpFor(name: CommandName): string {
  const { summary, operands, flags, exitCodes }: Usage = COMMANDS[name];
  const rows = Object.entries(flags)
    .filter(([, { isHidden }]) => !isHidden)
    .map(([flag, { value, choices, help }]) => {
      return [`--${flag} ${choices?.join('|') ?? value ?? ''}`.trim(), choices ? `${help} Default: ${choices[0]}.` : help] as const;
    });
  return [
    `Usage: beanlens ${[name, ...operands, ...(rows.length ? ['[OPTIONS]'] : [])].join(' ')}\n`,
    `${summary}${operands.includes('[DIR]') ? ' DIR defaults to the current folder.' : ''}\n`,
    ...(rows.length ? [table(rows)] : []),
    ...(exitCodes ? [`Exits ${exitCodes}\n`] : []),
  ].join('\n');
}
