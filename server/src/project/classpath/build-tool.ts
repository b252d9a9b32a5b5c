import { spawn } from 'node:child_process';
import type { Module } from '../modules/module';
import type { ModuleClasspaths } from './memory';

export interface Outcome {
  /** Standard output and standard error, as they came. */
  readonly output: string;
  /** Absent where it succeeded. */
  readonly failure?: string;
}

export interface RunOptions {
  /** Stops the build tool. */
  readonly signal?: AbortSignal;
  /** Gets what the build tool prints. */
  readonly onOutput?: (text: string) => void;
}

export type Run = (command: string, args: readonly string[], directory: string) => Promise<Outcome>;

/** One build tool's way of telling the classpath. */
export interface BuildTool {
  readonly name: string;
  /** The commands to try, the best first. */
  commands(directory: string): string[];
  ask(
    run: (args: readonly string[]) => Promise<Outcome>,
    modules: readonly Module[],
  ): Promise<Outcome & { readonly classpaths: ModuleClasspaths }>;
}

export const IS_WINDOWS = process.platform === 'win32';

export function runner({ signal, onOutput }: RunOptions): Run {
  return (command, args, directory) =>
    new Promise((resolve) => {
      // Windows starts `.cmd` and `.bat` files only through a shell.
      const child = IS_WINDOWS
        ? spawn([command, ...args].map((word) => (/[\s&^()]/.test(word) ? `"${word}"` : word)).join(' '), {
            cwd: directory,
            signal,
            shell: true,
            windowsHide: true,
          })
        : spawn(command, args, { cwd: directory, signal });
      let output = '';
      child.stdin.end();
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text: string) => {
          output += text;
          onOutput?.(text);
        });
      }
      child.on('error', (error: NodeJS.ErrnoException) =>
        resolve({ output, failure: error.code === 'ENOENT' ? `'${command}' is not installed` : error.message }),
      );
      child.on('close', (code) => resolve({ output, failure: code === 0 ? undefined : `'${command}' ended with code ${code}` }));
    });
}
