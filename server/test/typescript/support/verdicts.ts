// What the analyser predicts of a program, and what really happens, in one form.
import assert from 'node:assert/strict';
import { ContainerError, type ApplicationContext } from '../../../src/runtime';
import { projectOf } from '../../support/project';
import { start, withImports, type Compiler, type Decorators, type Sources } from './running';

/** `shop -> disk, clock (deferred)`, for each bean of the innermost context. */
function wiringOf(beans: readonly { name: string; dependencies: readonly { bean: string; kind: string }[] }[]) {
  return beans.map(({ name, dependencies }) => {
    const edges = new Set(dependencies.map(({ bean, kind }) => (kind === 'inject' ? bean : `${bean} (${kind})`)));
    return edges.size ? `${name} -> ${[...edges].sort().join(', ')}` : name;
  });
}

export function predict(files: Sources) {
  const project = projectOf({ 'package.json': '{}', ...withImports(files) });
  const { problems, contexts } = project.analysis();
  const codes = (wanted: string) => problems.filter(({ severity }) => severity === wanted).map(({ code }) => code as string);
  const beans = contexts.findLast(({ spec }) => !spec.lenient)?.wiring.beans ?? [];
  const described = beans.map(({ name, edges }) => ({ name, dependencies: edges.map(({ to, kind }) => ({ bean: to.name, kind })) }));
  const isCertain = !beans.some(({ merged }) => merged.maybe) && !codes('information').length;
  return { project, errors: codes('error'), warnings: codes('warning'), wiring: wiringOf(described), isCertain, beans };
}

function codeOf(error: unknown) {
  if (!(error instanceof ContainerError)) throw error;
  return error.code as string;
}

/** Starts it, and then uses each bean, as the analyser does. */
async function observe(files: Sources, decorators: Decorators, compiler: Compiler, skipped: readonly string[]) {
  let context: ApplicationContext;
  try {
    context = await start(files, decorators, compiler);
  } catch (error) {
    return { atStart: codeOf(error), message: (error as Error).message };
  }
  const atUse: string[] = [];
  for (const { name } of context.describeBeans()) {
    if (!skipped.includes(name)) await context.runInRequest(() => context.getBeanAsync(name)).catch((error) => atUse.push(codeOf(error)));
  }
  return { context, atUse, wiring: wiringOf(context.describeBeans().filter(({ name }) => !skipped.includes(name))) };
}

/** Where a program has several faults, the running container stops at the first, so that one must be among those predicted. */
export async function assertAgreement(files: Sources, predicted: ReturnType<typeof predict>, decorators: Decorators, compiler: Compiler) {
  const templates = predicted.beans.filter(({ merged }) => merged.isAbstract).map(({ name }) => name);
  const real = await observe(files, decorators, compiler, templates);
  if (real.atStart || predicted.errors.length) {
    assert.ok(predicted.errors.includes(real.atStart ?? 'none'), `predicted [${predicted.errors}], but got: ${real.message ?? 'a start'}`);
  } else if (real.atUse?.length) {
    assert.ok(predicted.warnings.includes(real.atUse[0]), `predicted [${predicted.warnings}], but first use gave ${real.atUse}`);
  } else if (predicted.isCertain) {
    assert.deepEqual(
      real.wiring,
      predicted.wiring.filter((line) => !templates.includes(line.split(' ')[0])),
    );
  }
  return real;
}
