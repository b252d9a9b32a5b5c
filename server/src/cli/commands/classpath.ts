import { CommandError, type ExitCode } from '../terminal';

export function classpath(): ExitCode {
  throw new CommandError('Cannot run the build tool. Give the jars with --classpath.');
}
