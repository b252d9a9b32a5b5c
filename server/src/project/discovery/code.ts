// Contexts that Java code makes: in methods, constructors, initializer blocks and fields.
import { append } from '../../base/collections';
import { initializerBlocksOf } from '../../languages/java';
import type { Method, TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { SourceSet } from '../source-set';
import { addProperties, addUnknownSource, type Draft } from './draft';
import { Interpreter } from './interpreter';
import { isDisabled } from './test-class';

const MAKES_CONTEXT = /new\s+[\w.]*ApplicationContext\s*\(|new\s+[\w.]*SpringApplication|SpringApplication\s*\.\s*run/;
const EXPECTS_FAILURE = /\b(?:assertThrows\w*|assertThat\w*(?:Exception|Thrown|Code)\w*|catch\w*|fail|expect\w*)\s*\(|\bexpected\w*\s*=/;

/** The drafts of one run. `isServed`: a servlet container, not the code, starts the web contexts and links them. */
export function draftsOf({ setups, properties }: Interpreter, isServed = false): Draft[] {
  const root = setups.find(({ webRole }) => webRole === 'root')?.draft;
  for (const { draft, isStarted, webRole } of setups) {
    addProperties(draft, properties);
    if (!isStarted && !webRole) draft.lenient ??= 'other code may finish its set-up';
    if (webRole !== 'servlet' || isStarted) continue;
    draft.parent ??= root;
    if (!draft.parent && !isServed) addUnknownSource(draft, 'the root web context, which is set up elsewhere', draft.place);
  }
  return setups.map(({ draft }) => draft);
}

/** `followed` has the methods that have been read as part of another set-up. */
export function contextsInCode(set: SourceSet, followed: ReadonlySet<Method>): Draft[] {
  const runs: { type: TypeInfo; method?: Method; interpreter: Interpreter; doubt?: string }[] = [];
  for (const file of set.javaFilesMatching(MAKES_CONTEXT)) {
    const text = set.text(file) ?? '';
    for (const type of set.typesDeclaredIn(file)) {
      const className = simpleName(type.name);
      const start = (name: string, method?: Method): Interpreter => {
        const interpreter = new Interpreter(set, name);
        runs.push({ type, method, interpreter, doubt: set.kind === 'test' ? doubtAbout(type, method, text) : undefined });
        return interpreter;
      };
      for (const field of type.fields) {
        if (field.extent && MAKES_CONTEXT.test(text.slice(field.extent.start, field.extent.end))) start(className).readField(field, type);
      }
      for (const block of initializerBlocksOf(type)) start(className).run(type, block);
      for (const method of type.constructors) start(className, method).invoke(type, method);
      for (const method of type.methods) start(`${className}.${method.name}`, method).invoke(type, method);
    }
  }
  const helpers = new Set([
    ...followed,
    ...runs.flatMap(({ interpreter }) => (interpreter.setups.length ? [...interpreter.followed] : [])),
  ]);
  const byClass = new Map<TypeInfo, Draft[]>();
  for (const { type, method, interpreter, doubt } of runs) {
    if (method && helpers.has(method)) continue;
    for (const draft of draftsOf(interpreter)) append(byClass, type, Object.assign(draft, { lenient: doubt ?? draft.lenient }));
  }
  for (const [type, drafts] of byClass) {
    // With several contexts in one class, a `getBean` call may be meant for any. A child sees its parents' beans.
    const parents = new Set(drafts.map(({ parent }) => parent));
    const leaves = drafts.filter((draft) => !parents.has(draft));
    if (leaves.length === 1) leaves[0].setUpClass = type.name;
  }
  return [...byClass.values()].flat();
}

function doubtAbout(type: TypeInfo, method: Method | undefined, text: string): string | undefined {
  if (isDisabled(type) || (method && isDisabled(method))) return 'its test is disabled';
  return method?.extent && EXPECTS_FAILURE.test(text.slice(method.extent.start, method.extent.end))
    ? 'its test may expect it to fail'
    : undefined;
}
