// Contexts that Java code makes: in methods, constructors, initializer blocks and fields.
import { append } from '../../base/collections';
import { initializerBlocksOf } from '../../languages/java';
import type { Declaration, Method, TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { SourceSet } from '../source-set';
import { addProperties, addUnknownSource, type Draft } from './draft';
import { Interpreter, MAKES_CONTEXT, textOf } from './interpreter';
import { isDisabled } from './test-class';

const EXPECTS_FAILURE = /\b(?:assertThrows\w*|assertThat\w*(?:Exception|Thrown|Code)\w*|catch\w*|fail|expect\w*)\s*\(|\bexpected\w*\s*=/;

/** The drafts of one run. `isServed`: a servlet container, not the code, starts the web contexts and links them. */
export function draftsOf({ setups, properties, computedKeys }: Interpreter, isServed = false): Draft[] {
  const root = setups.find(({ webRole, draft }) => webRole === 'root' && draft.entries.length > 0)?.draft;
  for (const { draft, isStarted, webRole } of setups) {
    addProperties(draft, properties);
    if (computedKeys.length) draft.hasUnknownProperties = true;
    if (computedKeys.some((key) => key.startsWith('spring.profiles.'))) draft.lenient ??= 'its profiles are chosen at run time';
    if (!isStarted && !webRole) draft.lenient ??= 'other code may finish its set-up';
    if (webRole !== 'servlet' || isStarted) continue;
    draft.parent ??= root;
    if (!draft.parent && !isServed && draft.entries.length)
      addUnknownSource(draft, 'the root web context, which is set up elsewhere', draft.place);
  }
  return setups.map(({ draft }) => draft);
}

interface Run {
  readonly type: TypeInfo;
  readonly method?: Method;
  readonly interpreter: Interpreter;
}

/** Follows each piece of a class's code that may make a context: by itself, or through a method or field of the class. */
function runsIn(type: TypeInfo, set: SourceSet): Run[] {
  const runs: Run[] = [];
  const start = (method?: Method): Interpreter => {
    const suffix = method && method.name !== '<init>' ? `.${method.name}` : '';
    const interpreter = new Interpreter(set, simpleName(type.name) + suffix);
    runs.push({ type, method, interpreter });
    return interpreter;
  };
  const makes = (member: Declaration): boolean => MAKES_CONTEXT.test(textOf(member, set));
  const fields = type.fields.filter(makes);
  const makers = new Set([...fields, ...type.methods.filter(makes)].map(({ name }) => name));
  const usesMaker = (method: Method): boolean =>
    textOf(method, set)
      .split(/[^\p{L}\d_$]+/u)
      .some((word) => makers.has(word));
  for (const field of fields) start().readField(field, type);
  for (const block of initializerBlocksOf(type)) start().run(type, block);
  for (const method of [...type.constructors, ...type.methods]) if (makes(method) || usesMaker(method)) start(method).invoke(type, method);
  return runs;
}

/** `followed` has the methods that have been read as part of another set-up. */
export function contextsInCode(set: SourceSet, followed: ReadonlySet<Method>): Draft[] {
  const runs = set
    .javaFilesMatching(MAKES_CONTEXT)
    .flatMap((file) => set.typesDeclaredIn(file))
    .flatMap((type) => runsIn(type, set));
  const helpers = new Set([
    ...followed,
    ...runs.flatMap(({ interpreter }) => (interpreter.setups.length ? [...interpreter.followed] : [])),
  ]);
  const byClass = new Map<TypeInfo, Draft[]>();
  for (const { type, method, interpreter } of runs) {
    if (method && helpers.has(method)) continue;
    const doubt = set.kind === 'test' ? doubtAbout(type, method, set) : undefined;
    for (const draft of draftsOf(interpreter)) append(byClass, type, Object.assign(draft, { lenient: doubt ?? draft.lenient }));
  }
  for (const [type, drafts] of byClass) {
    // With several contexts in one class, a `getBean` call may be meant for any. A child sees its parents' beans.
    const parents = new Set(drafts.map(({ parent }) => parent));
    const leaves = drafts.filter((draft) => !parents.has(draft));
    const mayAskInVain = set.kind === 'test' && EXPECTS_FAILURE.test(textOf(type, set));
    if (leaves.length === 1 && !mayAskInVain) leaves[0].setUpClass = type.name;
  }
  return [...byClass.values()].flat();
}

function doubtAbout(type: TypeInfo, method: Method | undefined, set: SourceSet): string | undefined {
  if (isDisabled(type) || (method && isDisabled(method))) return 'its test is disabled';
  return method && EXPECTS_FAILURE.test(textOf(method, set)) ? 'its test may expect it to fail' : undefined;
}
