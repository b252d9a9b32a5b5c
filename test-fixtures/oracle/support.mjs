// The tests' TypeScript helpers are CommonJS. Under tsx only `require` gives them a true `__dirname`.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const { readCases: readArchives } = require('../../server/test/support/cases.ts');
export const { projectOf } = require('../../server/test/support/project.ts');
