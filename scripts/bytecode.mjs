// Saves the command's bytecode after a check of the example projects, so that it holds the functions which a check calls.
import { spawnSync } from 'node:child_process';

const SAVE = `
  process.argv = [process.execPath, 'beanlens', 'check', 'test-fixtures'];
  const { script } = require('./dist/cli.js');
  process.on('exit', () => require('node:fs').writeFileSync('dist/main.bytecode', script.createCachedData()));
`;

export function saveBytecode() {
  const { error, status, stderr } = spawnSync(process.execPath, ['--eval', SAVE], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  // Findings give 1. Without the bytecode the command is only slower, so the build goes on.
  if (error || (status !== 0 && status !== 1)) console.warn(`The check that warms up the bytecode failed: ${error?.message ?? stderr}`);
}
