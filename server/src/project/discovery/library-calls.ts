// What set-up code gets from the constructors and static methods of Spring and the JDK.
import type { Call, Expression } from '../../types/body';
import type { TypeInfo } from '../../types/model';
import { packageOf, rawName, simpleName } from '../../types/refs';
import { springAncestors, springName } from './ancestry';
import { callApplication, createApplication } from './boot';
import { CONTEXT_CLASSES, createContext } from './context-calls';
import type { Interpreter } from './interpreter';
import { constructWebPart } from './servlets';
import { handle, spread, unknown, type Value } from './values';

export function construct(
  { type, place, isAnonymous }: Extract<Expression, { kind: 'new' }>,
  args: readonly Value[],
  machine: Interpreter,
): Value {
  const name = rawName(type);
  if (!name) {
    machine.escape(args, place);
    return unknown(place);
  }
  const context = args[0]?.kind === 'handle' ? args[0].setup : undefined;
  const ancestors = context || /Context$|Application|Listener$|Servlet$/.test(name) ? springAncestors(name, machine.types) : [];
  const contextClass = ancestors.find((each) => CONTEXT_CLASSES.has(each));
  const isSubclass = contextClass !== springName(name);
  const setup = contextClass && createContext(contextClass, isSubclass ? [] : args, machine.name, place, machine);
  if (setup) {
    if (isSubclass || isAnonymous)
      setup.draft.lenient = `it is a custom loader: ${isSubclass ? simpleName(name) : 'a subclass'} extends ${contextClass}`;
    return handle(setup, 'context', place);
  }
  if (ancestors.includes('SpringApplication') || ancestors.includes('SpringApplicationBuilder')) {
    return handle(createApplication(args, machine.name, place, machine), 'application', place);
  }
  if (context && /^(XmlBeanDefinitionReader|AnnotatedBeanDefinitionReader|ClassPathBeanDefinitionScanner)$/.test(springName(name) ?? '')) {
    if (!name.endsWith('XmlBeanDefinitionReader') && context.draft.kind === 'xml') context.draft.kind = 'annotation';
    if (args[1]?.kind === 'flag' && !args[1].isOn) context.draft.lenient ??= 'its scanner has filters of its own';
    return handle(context, 'reader', place);
  }
  const webPart = constructWebPart(ancestors, args[0], place, machine);
  if (webPart) return webPart;
  machine.escape(args, place);
  return { kind: 'object', type: name, args, place };
}

/** Nothing for a call that is not known here. */
export function callLibrary(
  call: Call,
  target: Value | undefined,
  args: readonly Value[],
  self: TypeInfo,
  machine: Interpreter,
): Value | undefined {
  const { name, place } = call;
  const [first, second] = args;
  const owner = (call.target?.kind === 'type' && rawName(call.target.type)) || '';
  if ((name === 'setProperty' && owner === 'java.lang.System') || (name === 'setInitParameter' && /ServletContext$/.test(typeOf(target)))) {
    if (first?.kind === 'text' && second?.kind === 'text') machine.properties.unshift({ key: first, value: second });
    else machine.computedKeys.push(first?.kind === 'text' ? first.text : '');
    return unknown(place);
  }
  if (name === 'run' && springName(owner) === 'SpringApplication' && first) {
    return callApplication({ setup: createApplication([first], machine.name, place, machine), name, args: args.slice(1), place }, machine);
  }
  if (name === 'registerAnnotationConfigProcessors' && first?.kind === 'handle') {
    if (first.setup.draft.kind === 'xml') first.setup.draft.kind = 'annotation';
    return unknown(place);
  }
  if (name === 'addServlet' && second?.kind === 'handle') {
    if (first.kind === 'text') second.setup.draft.name = first.text;
    return second;
  }
  if (/^java\.util\.(Arrays|List|Set|Collections)$/.test(owner) && /^(asList|of|singleton(List)?)$/.test(name))
    return { kind: 'list', items: spread(args), place };
  if (name === 'toArray' && target?.kind === 'list') return target;
  if (name === 'getClass' && !call.target && !self.isAbstract) return { kind: 'class', name: self.name, place };
  if (target?.kind !== 'class') return undefined;
  if (name === 'getName') return { kind: 'text', text: target.name, place: target.place };
  if (name === 'getPackage') return { kind: 'class', name: packageOf(target.name), place: target.place }; // only `getName` is asked of it
  return name === 'getPackageName' ? { kind: 'text', text: packageOf(target.name), place: target.place } : undefined;
}

function typeOf(value: Value | undefined): string {
  return (value?.kind === 'object' && value.type) || '';
}
