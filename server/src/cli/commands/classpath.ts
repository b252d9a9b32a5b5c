import { counted } from '../../base/wording';
import { ClasspathError, forgetClasspath, resolveClasspath } from '../../project/classpath/resolve';
import type { Arguments } from '../arguments';
import { folderFrom } from '../open';
import { CommandError, EXIT, type ExitCode, printableLines, type Terminal } from '../terminal';

export async function classpath(args: Arguments, terminal: Terminal): Promise<ExitCode> {
  const root = folderFrom(terminal, args.operands[0]);
  if (args.has('forget')) {
    forgetClasspath(root);
    terminal.write(printableLines(`The jars of ${root} are forgotten.\n`));
    return EXIT.clean;
  }
  terminal.writeError("Asking the project's build for its jars. It may download them.\n");
  const onOutput = args.has('verbose') ? (text: string) => terminal.writeError(printableLines(text)) : undefined;
  const { file, modules, failures } = await resolveClasspath(root, { onOutput }).catch((error: unknown) => {
    throw error instanceof ClasspathError ? new CommandError(error.message) : error;
  });
  const lines = modules.map(({ name, jars, testJars }) => `${name}: ${counted(jars.length, 'jar')}, ${testJars.length} for tests\n`);
  terminal.write(printableLines(`${lines.join('')}Remembered in ${file} until a build file changes.\n`));
  for (const failure of failures) terminal.writeError(printableLines(`beanlens: ${failure}\n`));
  return failures.length ? EXIT.errors : EXIT.clean;
}
