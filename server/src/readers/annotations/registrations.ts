import type { Place, Text } from '../../base/place';
import type { Call, Expression, Statement } from '../../types/body';
import type { Method, TypeInfo, TypeRef } from '../../types/model';
import { UNKNOWN, classRef, rawName, simpleName } from '../../types/refs';
import type { Reading } from '../reading';
import type { RegistryCall } from '../sources';
import { expressionsIn, followLocal } from './bodies';

const REGISTERS = new Set(['registerBeanDefinition', 'registerSingleton', 'registerBean', 'registerWithGeneratedName']);
const SCANS = new Set(['scan', 'doScan', 'loadBeanDefinitions', 'registerResolvableDependency']);
/** Calls on a definition that leave its class and wiring as they are. */
const DESCRIBES =
  /^(genericBeanDefinition|rootBeanDefinition|getBeanDefinition|getRawBeanDefinition|setBeanClass|setBeanClassName|getName|setRole)$/;

/** The class that a body gives to a definition or an object, where it names one. */
function classIn(expression: Expression | undefined, body: readonly Statement[]): { type?: TypeRef; isPlain: boolean } {
  if (!expression) return { isPlain: false };
  const value = followLocal(expression, body);
  const local = expression.kind === 'call' && expression.target?.kind === 'name' ? expression.target : expression;
  const uses =
    local.kind !== 'name'
      ? []
      : expressionsIn(body)
          .map((each) => each.expression)
          .filter((each) => each.kind === 'call' && each.target?.kind === 'name' && each.target.name === local.name);
  const roots = [value, followLocal(local, body), ...uses];
  const parts = expressionsIn(roots.map((root) => ({ kind: 'evaluate', value: root, isConditional: false }))).map(
    (each) => each.expression,
  );
  const isPlain = parts.every(
    (part) =>
      ((part.kind !== 'call' || DESCRIBES.test(part.name)) && part.kind !== 'name') ||
      (part.kind === 'name' && local.kind === 'name' && part.name === local.name),
  );
  if (value.kind === 'new' && !/BeanDefinition$/.test(rawName(value.type) ?? '')) return { type: value.type, isPlain: false };
  const named = parts.find((part) => part.kind === 'class' || (part.kind === 'string' && /^([a-z_]\w*\.)+[A-Z][\w$]*$/.test(part.text)));
  return { type: named?.kind === 'class' ? named.type : named?.kind === 'string' ? classRef(named.text) : undefined, isPlain };
}

/**
 * Reads the beans that a registrar or a post-processor registers with a literal name and class. Whatever else it
 * registers becomes a blind spot.
 */
export function readRegistrations(
  reading: Reading,
  source: TypeInfo | readonly Method[],
  place: Place,
): { readonly mayAddScopes: boolean } {
  const calls = 'kind' in source ? reading.sources.script?.registryCallsOf?.(source) : undefined;
  if (calls && 'kind' in source) return replay(reading, calls, simpleName(source.name), place);
  const lineage = 'kind' in source ? reading.hierarchy.lineage(source.name) : undefined;
  const methods = 'kind' in source ? (lineage?.classes.flatMap((each) => each.methods) ?? []) : source;
  const label = simpleName('kind' in source ? source.name : source[0].name);
  const isOpaque =
    lineage !== undefined &&
    (lineage.hasUnreadClass ||
      lineage.classes.some(({ origin, name }) => origin === 'binary' && !name.startsWith('org.springframework.beans.')));
  let [isPartial, mayAddScopes] = [isOpaque, isOpaque];
  const mentioned = new Set<string>();
  for (const method of methods) {
    const body = method.body?.() ?? [];
    const factories = method.parameters.filter(({ type }) => /Registry$|BeanFactory$/.test(rawName(type) ?? '')).map(({ name }) => name);
    for (const { expression, isConditional } of expressionsIn(body)) {
      if (expression.kind === 'class') mentioned.add(rawName(expression.type) ?? '');
      if (expression.kind !== 'call' && expression.kind !== 'new') continue;
      const [first] = expression.args;
      if (expression.kind === 'call' && REGISTERS.has(expression.name)) {
        isPartial = !readRegistration(reading, expression, body, label, isConditional || !isEntryPoint(method)) || isPartial;
      } else if (expression.kind === 'call' && expression.name === 'registerScope') {
        if (first?.kind === 'string') reading.scopes.add(first.text);
        else mayAddScopes = true;
      } else {
        // The registry is handed to code that is not followed.
        const isOwnMethod = expression.kind === 'call' && !expression.target && methods.some(({ name }) => name === expression.name);
        const escapes = !isOwnMethod && expression.args.some((each) => each.kind === 'name' && factories.includes(each.name));
        isPartial ||= escapes || (expression.kind === 'call' && SCANS.has(expression.name));
      }
    }
  }
  if (isPartial) noteUnknown(reading, label, place, mentioned);
  return { mayAddScopes: mayAddScopes || isPartial };
}

function replay(reading: Reading, calls: readonly RegistryCall[], label: string, place: Place): { readonly mayAddScopes: boolean } {
  for (const { name, aliases, definition, isConditional } of calls) {
    const changed = name && !definition ? reading.registry.own(reading.registry.canonical(name.text)) : undefined;
    if (changed) changed.definition = { ...changed.definition, maybe: `${label} changes it`, isBroken: true };
    if (!name) reading.cannotSee(`all the beans that ${label} registers`, place, 'anything');
    else if (definition)
      reading.doubting(isConditional ? `${label} may not register it` : undefined, () => reading.register(name, definition, aliases));
  }
  return { mayAddScopes: false };
}

function isEntryPoint({ name }: Method): boolean {
  return /^(register|registerBeanDefinitions|postProcessBeanFactory|postProcessBeanDefinitionRegistry)$/.test(name);
}

/** The classes that unreadable code mentions may be what it registers, or the annotations and supertypes that it scans for. */
function noteUnknown(reading: Reading, label: string, place: Place, mentioned: ReadonlySet<string>): void {
  const { hierarchy, annotations, sources } = reading;
  reading.cannotSee(`all the beans that ${label} registers`, place, 'interfaces');
  const own = [...mentioned].flatMap((name) => sources.types.find(name) ?? []).filter(({ origin }) => origin === 'source');
  const likes = own.flatMap((type): readonly TypeInfo[] =>
    type.kind === 'annotation'
      ? [...sources.types.sourceTypes()].filter((each) => annotations.has(each, type.name))
      : type.isAbstract
        ? [type, ...hierarchy.concreteSubtypes(type.name)]
        : [type],
  );
  const typePrefixes = [...new Set(likes.flatMap(({ name }) => [...hierarchy.lineage(name).supertypes.keys()]))];
  if (likes.length) reading.cannotSee(`all the beans that ${label} registers`, place, 'anything', { typePrefixes });
}

function readRegistration(reading: Reading, call: Call, body: readonly Statement[], label: string, isConditional: boolean): boolean {
  const first = call.args[0] && followLocal(call.args[0], body);
  const name: Text | undefined = first?.kind === 'string' ? first : undefined;
  const isNamed = name !== undefined || (call.name !== 'registerWithGeneratedName' && first?.kind !== 'class');
  const { type, isPlain } = classIn(call.args[isNamed ? 1 : 0], body);
  const className = rawName(type);
  if (!name && (isNamed || className === undefined)) return false;
  const { place } = name ?? call;
  const text = name?.text ?? reading.registry.generateName(className ?? '');
  const common = {
    place,
    namePlace: name?.place,
    provenance: { text: `registered by ${label}`, place: call.place },
    maybe: isConditional ? `${label} may not register it` : undefined,
  };
  const isFactory = reading.hierarchy.extends(type, 'org.springframework.beans.factory.FactoryBean');
  const isSimulated = className !== undefined && isPlain && call.name !== 'registerSingleton' && call.args.length <= 2;
  reading.register(
    { text, place },
    isSimulated
      ? { ...common, style: 'code', className: { text: className, place } }
      : { ...common, style: 'code', givenType: (!isFactory && type) || UNKNOWN },
  );
  return true;
}
