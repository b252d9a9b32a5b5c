// What a project's main sources declare. It never looks at the wiring, so a site is chosen whether or not Beanlens resolves it.
import { attribute } from '../../server/src/languages/xml/tree.ts';
import { isBeansElement } from '../../server/src/readers/xml/scope.ts';
import { hierarchyOf } from '../../server/src/types/hierarchy.ts';
import { decapitalize, rawName, simpleName } from '../../server/src/types/refs.ts';

const STEREOTYPE = /^org\.springframework\.(stereotype\.(Component|Service|Repository|Controller)|web\.bind\.annotation\.RestController)$/;
const INJECTS = /\.(Autowired|Inject|Resource)$/;
const LOMBOK_CONSTRUCTOR = /^lombok\.(RequiredArgsConstructor|AllArgsConstructor)$/;
/** With these, a fault may be harmless or show only under some settings. */
const SOFTENS = /\.(Profile|Conditional\w*|Lazy|Nullable|Primary|Priority|Fallback|Value|\w*Scope)$/;

export const annotationOf = (declaration, pattern) => declaration.annotations.find(({ type }) => pattern.test(type));
export const stereotypeOf = (type) => annotationOf(type, STEREOTYPE);
export const hasLombokConstructor = (type) => annotationOf(type, LOMBOK_CONSTRUCTOR) !== undefined;
export const isPlain = (declaration) => !annotationOf(declaration, SOFTENS);

const isMain = (project, file) => !/\/(src\/(test\w*|it)|test)\//.test(file.slice(project.root.length));

function elementsOf(root) {
  const elements = [root];
  for (const element of elements) {
    // A template that no bean extends is never made.
    elements.push(...element.children.filter((child) => attribute(child, 'abstract')?.text !== 'true'));
  }
  return elements;
}

/** The fields and parameters of a bean's class that need one bean. */
function pointsOf(owner, isComponent) {
  const isRequired = (member) => {
    const annotation = annotationOf(member, INJECTS);
    return annotation !== undefined && annotation.values.get('required')?.value !== false && !member.isStatic;
  };
  const constructors = owner.constructors.filter((each) => isRequired(each) || (isComponent && owner.constructors.length === 1));
  return [
    ...owner.fields.filter(isRequired).map((declaration) => ({ declaration, member: declaration })),
    ...[...constructors, ...owner.methods.filter(isRequired)].flatMap((member) =>
      member.parameters.map((declaration) => ({ declaration, member })),
    ),
  ]
    .filter(({ declaration, member }) => isPlain(declaration) && isPlain(member) && declaration.type.kind === 'class')
    .map(({ declaration, member }) => {
      const written = (pattern, name) => (annotationOf(declaration, pattern) ?? annotationOf(member, pattern))?.values.get(name);
      const name = written(/\.Resource$/, 'name') ?? written(/\.(Qualifier|Named)$/, 'value');
      return { owner, declaration, name, isInConstructor: member.name === '<init>', isResource: !!annotationOf(member, /\.Resource$/) };
    });
}

export function survey(project) {
  const files = project.files().filter((file) => isMain(project, file));
  const types = files.filter((file) => file.endsWith('.java')).flatMap((file) => project.typesDeclaredIn(file));
  const elements = files.flatMap((file) => project.beanFile(file)?.root ?? []).flatMap(elementsOf);
  const xmlBeans = elements.filter((element) => element.name === 'bean' && isBeansElement(element));
  const definitions = new Map();
  for (const element of xmlBeans) {
    const name = attribute(element, 'class')?.text;
    definitions.set(name, [...(definitions.get(name) ?? []), element]);
  }
  const lineageOf = (type) => hierarchyOf(project.sourcesFor(type.place.file).types).lineage(type.name);
  const subtypes = new Map();
  for (const type of types.filter(({ kind, isAbstract }) => kind === 'class' && !isAbstract)) {
    for (const name of lineageOf(type).supertypes.keys()) subtypes.set(name, [...(subtypes.get(name) ?? []), type]);
  }
  const byName = new Map(types.map((type) => [type.name, type]));
  const madeByMethods = new Set(
    types.flatMap(({ methods }) => methods.filter((method) => annotationOf(method, /\.Bean$/)).map(({ returns }) => rawName(returns))),
  );
  const imported = new Set(
    types
      .flatMap(({ annotations }) => annotations)
      .flatMap(({ values }) => [...values.values()])
      .flatMap((value) => value.items ?? [value])
      .flatMap((value) => (value.kind === 'class' ? rawName(value.type) : [])),
  );

  const beanClasses = types.filter(
    (type) => type.kind === 'class' && !type.isAbstract && isPlain(type) && (stereotypeOf(type) || definitions.has(type.name)),
  );
  const points = beanClasses.flatMap((type) => pointsOf(type, stereotypeOf(type) !== undefined));

  // An injection of a type of the project's that one class alone has, which becomes a bean in one way alone.
  const needs = points.flatMap((point) => {
    const wanted = byName.get(rawName(point.declaration.type));
    const [supplier, ...others] = (wanted && subtypes.get(wanted.name)) ?? [];
    if (!supplier || others.length || supplier === point.owner || supplier.enclosing || !isPlain(supplier)) return [];
    if (madeByMethods.has(wanted.name) || madeByMethods.has(supplier.name) || imported.has(supplier.name)) return [];
    const [stereotype, [element, ...more] = []] = [stereotypeOf(supplier), definitions.get(supplier.name)];
    if (more.length || !stereotype === !element) return [];
    const beanName = element
      ? attribute(element, 'id')?.text
      : (stereotype.values.get('value')?.text ?? decapitalize(simpleName(supplier.name)));
    return [{ ...point, wanted, supplier, stereotype, element, beanName }];
  });
  return { elements, xmlBeans, points, needs, byName, hasSubclass: (type) => subtypes.get(type.name).length > 1 };
}
