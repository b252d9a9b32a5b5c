#!/usr/bin/env node
import { run } from './run';
import { processTerminal } from './terminal';

// Setting the code, rather than exiting, lets a slow pipe take all of the output.
void run(process.argv.slice(2), processTerminal()).then((exitCode) => {
  process.exitCode = exitCode;
});
