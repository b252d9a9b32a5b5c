// Which module is running a piece of code. A class cannot tell its own file, and locations are relative to that.
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';

type Callee = (...args: never[]) => unknown;

/** What compilers call the helpers that apply decorators. */
const DECORATING_HELPER = /^(\w+\.)?_*((es|ts_)?decorate(Class|Element|Constructor)?|applyDecs?\w*)\d*$/i;
const FRAMES_AROUND_A_DECORATOR = 6;
const FRAMES_AROUND_A_START = 30;

export function slashed(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

function callSites(below: Callee, most: number): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  try {
    Error.prepareStackTrace = (_error, sites) => sites;
    Error.stackTraceLimit = most;
    Error.captureStackTrace(holder, below);
    return Array.isArray(holder.stack) ? holder.stack : [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function fileOf(site: NodeJS.CallSite): string | undefined {
  const name = site.getFileName() ?? '';
  const path = name.startsWith('file:') ? fileURLToPath(name) : name;
  return isAbsolute(path) ? slashed(path) : undefined;
}

/** The module that defines the class which `decorator` is being applied to. */
export function decoratedModule(decorator: Callee): string | undefined {
  const sites = callSites(decorator, FRAMES_AROUND_A_DECORATOR);
  const isHelper = (site: NodeJS.CallSite): boolean => DECORATING_HELPER.test(site.getFunctionName() ?? '');
  const site = sites.slice(sites.findIndex(isHelper) + 1).find((each) => !isHelper(each));
  return site && fileOf(site);
}

/** The modules that are waiting for `callee`, nearest first. */
export function callingModules(callee: Callee): string[] {
  return callSites(callee, FRAMES_AROUND_A_START).flatMap((site) => fileOf(site) ?? []);
}
