import { installedVersion } from '../lsp/installation';
import { type Arguments, didYouMean, parseArguments } from './arguments';
import { CommandError, EXIT, type ExitCode, printableLines, type Terminal } from './terminal';
import { type CommandName, COMMANDS, generalHelp, helpFor } from './usage';

type Command = (args: Arguments, terminal: Terminal) => ExitCode | Promise<ExitCode>;

/** Each command loads only what it uses. */
const LOAD: Record<CommandName, () => Promise<Command>> = {
  check: async () => (await import('./commands/check.js')).check,
  graph: async () => (await import('./commands/graph.js')).graph,
  explain: async () => (await import('./commands/explain.js')).explainBean,
  classpath: async () => (await import('./commands/classpath.js')).classpath,
  lsp: async () => (await import('./commands/lsp.js')).lsp,
};

function isCommand(name: string | undefined): name is CommandName {
  return name !== undefined && Object.hasOwn(COMMANDS, name);
}

function isHelp(arg: string): boolean {
  return arg === '--help' || arg === '-h';
}

function unknownCommand(name: string): CommandError {
  return new CommandError(`There is no command '${name}'.${didYouMean(name, Object.keys(COMMANDS)) || " See 'beanlens --help'."}`);
}

async function dispatch([name, ...rest]: readonly string[], terminal: Terminal): Promise<ExitCode> {
  if (name === undefined) {
    terminal.writeError(generalHelp());
    return EXIT.couldNotRun;
  }
  if (name === '--version') terminal.write(`${installedVersion()}\n`);
  else if (name === 'help' || isHelp(name)) terminal.write(isCommand(rest[0]) ? helpFor(rest[0]) : generalHelp());
  else if (!isCommand(name)) throw unknownCommand(name);
  else if (rest.some(isHelp)) terminal.write(helpFor(name));
  else {
    const args = parseArguments(name, rest);
    return (await LOAD[name]())(args, terminal);
  }
  return EXIT.clean;
}

/** Never throws: whatever goes wrong is said on standard error, and gives exit code 2. */
export async function run(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    const said = error instanceof CommandError ? error.message : `Internal error. ${error instanceof Error ? error.stack : error}`;
    terminal.writeError(`beanlens: ${printableLines(said)}\n`);
    return EXIT.couldNotRun;
  }
}
