import { serveOverProcess } from '../../lsp/process';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../terminal';

/** Returns at once: the connection keeps the process alive, and ends it. */
export function lsp(args: Arguments): ExitCode {
  serveOverProcess(args.has('node-ipc') ? 'ipc' : 'stdio');
  return EXIT.clean;
}
