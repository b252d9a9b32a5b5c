import { contains, type Span } from '../../base/place';
import type { Declaration, Method } from '../../types/model';
import { isTypeScriptFile, stringAround } from '../syntax';
import { type Cursor, IN_PROFILE_EXPRESSION, wordAt } from './cursor';
import { elementOf } from './slots';
import type { Offer, Suggestion } from './suggestion';
import { type BeanWish, Vocabulary } from './vocabulary';

/** The string that the cursor is in. */
interface Site {
  readonly cursor: Cursor;
  readonly vocabulary: Vocabulary;
  readonly string: Span;
}

type Rule = readonly [where: RegExp, suggest: (site: Site) => Suggestion[], separator?: RegExp];

const CALL_REACH = 1000;
const CONTAINER_PACKAGES = /^(org\.springframework\.|(javax|jakarta)\.(inject|annotation)\.)/;

/** The call or annotation whose arguments hold a position, as `name` or `name.attribute`. The code may be unfinished. */
function callAround(text: string, position: number): string | undefined {
  const before = text.slice(Math.max(0, position - CALL_REACH), position).replace(/(["'`])(?:\\.|(?!\1).)*\1/g, '""');
  let [at, depth] = [before.length - 1, 0];
  for (; at >= 0 && before[at] !== ';' && (before[at] !== '(' || depth > 0); at--) {
    if (before[at] === ')') depth++;
    else if (before[at] === '(') depth--;
  }
  const name = before[at] === '(' ? /@?[\w$.]+(?=\s*$)/.exec(before.slice(Math.max(0, at - 200), at))?.[0] : undefined;
  const attribute = /(\w+)\s*[=:]\s*[{[]?(?:\s*""\s*,)*\s*$/.exec(before.slice(at + 1))?.[1];
  return name && (attribute && attribute !== 'value' ? `${name}/${attribute}` : name);
}

/** Another library's `@Value` or `@Scope` is none of our business. */
function isContainers(name: string, { file, text }: Cursor): boolean {
  if (isTypeScriptFile(file)) {
    const imports = [...text.matchAll(/import\s([^;'"]*)['"]beanlens\/container['"]/g)].flatMap((match) => match[1].match(/[\w$]+/g) ?? []);
    return imports.includes(name.replace(/^@/, '').split('.')[0]) || (imports.length > 0 && name.endsWith('.getBean'));
  }
  if (!name.startsWith('@')) return text.includes('org.springframework.');
  if (name.includes('.')) return CONTAINER_PACKAGES.test(name.slice(1));
  const imports = [...text.matchAll(/\bimport\s+([\w.]+\.([\w*]+))/g)];
  const single = imports.find((match) => match[2] === name.slice(1));
  return (single ? [single] : imports.filter((match) => match[2] === '*')).some((match) => CONTAINER_PACKAGES.test(match[1]));
}

function isAround({ extent, place, annotations }: Declaration, offset: number): boolean {
  return contains(extent ?? place, offset) || annotations.some((annotation) => contains(annotation.place, offset));
}

function methodAt({ snapshot, file, offset }: Cursor): Method | undefined {
  const types = snapshot.project.typesDeclaredIn(file);
  return types
    .flatMap(({ constructors, methods }) => [...methods, ...constructors])
    .findLast((method) => {
      return method.extent && (isAround(method, offset) || method.parameters.some((parameter) => isAround(parameter, offset)));
    });
}

/** What the field, parameter or setter at the cursor is to get. */
function wishAt({ cursor, vocabulary }: Site): BeanWish {
  const { snapshot, file, offset } = cursor;
  const parameters = methodAt(cursor)?.parameters ?? [];
  const members = [...snapshot.project.typesDeclaredIn(file).flatMap(({ fields }) => fields), ...parameters];
  const member = members.findLast((each) => isAround(each, offset)) ?? (parameters.length === 1 ? parameters[0] : undefined);
  return { expected: member && elementOf(vocabulary.hierarchy, member.type), member: member?.name };
}

function lifecycle(phase: 'init' | 'destroy'): Rule[1] {
  return ({ cursor, vocabulary }) => vocabulary.lifecycleMethods(methodAt(cursor)?.returns, phase);
}

/** By `name` or `name/attribute`, without the package. */
const RULES: readonly Rule[] = [
  [/^(@Qualifier|@Named|qualified)$/, (site) => site.vocabulary.qualifiers(wishAt(site))],
  [/^(@Resource\/name|@Autowired|optional|lazy|providerOf)$/, (site) => site.vocabulary.beans(wishAt(site))],
  [/^@Lookup$/, ({ cursor, vocabulary }) => vocabulary.beans({ expected: methodAt(cursor)?.returns })],
  [/^(@DependsOn|getBean|containsBean|ref|@(Mock|Spy|Mockito|MockitoSpy)Bean\/name)$/, ({ vocabulary }) => vocabulary.beans()],
  [/^@Bean\/initMethod$/, lifecycle('init')],
  [/^@Bean\/destroyMethod$/, lifecycle('destroy')],
  [/^@Scope(\/scopeName)?$/, ({ vocabulary }) => vocabulary.scopes()],
  [
    /^(@Profile|@ActiveProfiles(\/profiles)?|setActiveProfiles)$/,
    ({ vocabulary, cursor, string }) => {
      return vocabulary.profiles(cursor.text.slice(string.start, string.end));
    },
    IN_PROFILE_EXPRESSION,
  ],
  [
    /^((@ImportResource|@ContextConfiguration)(\/locations)?|ClassPathXmlApplicationContext)$/,
    ({ vocabulary, cursor }) => {
      return vocabulary.resources('beans', isTypeScriptFile(cursor.file));
    },
  ],
  [/^@(Test)?PropertySource(\/locations)?$/, ({ vocabulary, cursor }) => vocabulary.resources('properties', isTypeScriptFile(cursor.file))],
  [/^(@ComponentScan(\/basePackages)?|@SpringBootApplication\/scanBasePackages)$/, ({ vocabulary }) => vocabulary.packages()],
];

/** In the strings of Java and TypeScript. All else is left to the language's own completion. */
export function offerInSource(cursor: Cursor): Offer | undefined {
  const string = stringAround(cursor.text, cursor.offset);
  const call = string && callAround(cursor.text, string.start - 1);
  if (!string || !call || !isContainers(call.split('/')[0], cursor)) return undefined;
  const vocabulary = new Vocabulary(cursor);
  // Without its closing quote the string runs to the end of the line, over code that must stay.
  const value = /["'`]/.test(cursor.text.charAt(string.end)) ? string : { start: string.start, end: cursor.offset };
  const inExpression = call.startsWith('@') || call === 'value' ? vocabulary.inExpression(value) : undefined;
  const [, suggest, separator] = RULES.find(([where]) => where.test(call.replace(/[\w$.]*\./, ''))) ?? [];
  return inExpression ?? (suggest && { place: wordAt(cursor, value, separator), suggestions: suggest({ cursor, vocabulary, string }) });
}
