// Each kind of fault lists its sites in a survey. A site has a place to show, and a function that gives its edits.
import { attribute } from '../../server/src/languages/xml/tree.ts';
import { simpleName } from '../../server/src/types/refs.ts';
import { annotationOf, hasLombokConstructor, stereotypeOf } from './survey.mjs';

const replace = (place, text) => ({ ...place, text });
const insert = (file, at, text) => ({ file, start: at, end: at, text });
const isName = (text) => /^[A-Za-z][\w.-]{3,}$/.test(text);

/** One letter dropped, doubled, swapped or changed, or a word stuck on. */
function misspelt(name, random) {
  const letters = [...name.matchAll(/[a-z](?=[a-z])/gi)].map(({ index }) => index).filter((at) => name[at] !== name[at + 1]);
  const at = letters[Math.floor(random() * letters.length)];
  const [before, letter, next, after] = [name.slice(0, at), name[at], name[at + 1], name.slice(at + 2)];
  const slips = [
    before + next + after,
    before + letter + letter + next + after,
    before + next + letter + after,
    `${before}${letter}${next === 'x' ? 'z' : 'x'}${after}`,
    `${name}Old`,
  ];
  return slips[Math.floor(random() * slips.length)];
}

function misspeltReferences({ elements, points }, project) {
  const refers = (element, { name }) =>
    /(^|-)ref$|^(parent|factory-bean|depends-on)$/.test(name) || (/^(id)?ref$/.test(element.name) && /^(bean|local)$/.test(name));
  const names = [
    ...elements.flatMap((element) => element.attributes.filter((each) => refers(element, each))),
    ...points.flatMap(({ name }) => name ?? []),
  ];
  return names
    .filter(({ text, place }) => isName(text ?? '') && project.text(place.file).slice(place.start, place.end) === text)
    .map(({ text, place }) => ({ place, edits: (random) => [replace(place, misspelt(text, random))] }));
}

function removedStereotypes({ needs }) {
  return needs
    .filter(
      ({ stereotype, supplier }) =>
        stereotype && supplier.annotations.every((each) => each === stereotype || !/Named$|Configuration|Handler$/.test(each.type)),
    )
    .map(({ stereotype }) => ({ place: stereotype.place, edits: () => [replace(stereotype.place, '')] }));
}

/** A copy of the one class that implements an interface, or of the one element that defines the bean. */
function rivals({ needs }, project) {
  const isByTypeAlone = ({ name, declaration, beanName }) => !name && declaration.name !== beanName && declaration.annotations.length <= 1;
  // Between modules that do not see each other, the call is remote and the proxy has no rival.
  const sees = (one, other) => project.sourcesFor(one.place.file).types.find(other.name) !== undefined;
  const isLocal = ({ owner, supplier }) => sees(owner, supplier) || sees(supplier, owner);
  return needs
    .filter(isByTypeAlone)
    .filter(isLocal)
    .flatMap(({ wanted, supplier, stereotype, element, beanName }) => {
      if (element) {
        const { file, start, end } = element.place;
        const isSettled = ['primary', 'autowire-candidate', 'name'].some((name) => attribute(element, name));
        const copy = () =>
          project
            .text(file)
            .slice(start, end)
            .replace(/(?<=\sid=["'])/, 'rival');
        return isSettled || (!beanName && /default-autowire-candidates/.test(project.text(file)))
          ? []
          : { place: element.place, edits: () => [insert(file, end, copy())] };
      }
      if (wanted.kind !== 'interface') return [];
      const { file, start, end } = stereotype.place;
      const [name, text] = [simpleName(supplier.name), project.text(file)];
      const copy = () =>
        (text.slice(0, start) + text.slice(start, end).replace(/\(.*/s, '') + text.slice(end)).replace(
          new RegExp(`\\b${name}\\b`, 'g'),
          `Rival${name}`,
        );
      return { place: supplier.place, edits: () => [insert(file.replace(/[^/]*$/, `Rival${name}.java`), 0, copy())] };
    });
}

/** The edit that makes a component's constructor take another class. Absent where that is not simple. */
function takeInConstructor(project, type, needed) {
  const { file } = type.place;
  const [constructor, ...others] = type.constructors;
  const bodyEnd = type.extent.end - 1;
  if (others.length || type.enclosing) return undefined;
  if (hasLombokConstructor(type)) return insert(file, bodyEnd, `private final ${needed.name} planted;\n`);
  if (annotationOf(type, /^lombok\.(Data|Value|Builder|NoArgsConstructor)$/)) return undefined;
  if (!constructor.extent) return insert(file, bodyEnd, `${simpleName(type.name)}(${needed.name} planted) {}\n`);
  return insert(
    file,
    project.text(file).indexOf('(', constructor.place.end) + 1,
    `${needed.name} planted${constructor.parameters.length ? ', ' : ''}`,
  );
}

/** Two components that take each other in their constructors, or two XML beans that depend on each other. Neither can ever start. */
function cycles({ needs, xmlBeans, hasSubclass }, project) {
  const inJava = needs.flatMap(({ owner, supplier, stereotype, isInConstructor }) => {
    const areTogether = project.sourcesFor(owner.place.file) === project.sourcesFor(supplier.place.file);
    if (!stereotype || !stereotypeOf(owner) || !areTogether || hasSubclass(owner) || hasSubclass(supplier) || owner.visibility !== 'public')
      return [];
    // Outside Boot, a controller usually lives in a child context, which a service cannot see into.
    if (/Controller$/.test(stereotypeOf(owner).type) && !project.sourcesFor(owner.place.file).build.bootVersion) return [];
    const edits = [takeInConstructor(project, supplier, owner), ...(isInConstructor ? [] : [takeInConstructor(project, owner, supplier)])];
    return edits.includes(undefined) ? [] : { place: supplier.place, edits: () => edits };
  });
  const inXml = xmlBeans
    .filter((bean) => attribute(bean, 'id') && !attribute(bean, 'depends-on'))
    .flatMap((bean, at, all) => {
      const targets = bean.children.flatMap((child) => attribute(child, 'ref')?.text ?? []);
      const other = all.find(
        (each) => each !== bean && each.place.file === bean.place.file && targets.includes(attribute(each, 'id').text),
      );
      const dependOn = (from, to) => insert(from.place.file, from.namePlace.end, ` depends-on="${attribute(to, 'id').text}"`);
      return other ? { place: bean.namePlace, edits: () => [dependOn(bean, other), dependOn(other, bean)] } : [];
    });
  return [...inJava, ...inXml];
}

function abstractClasses({ needs, xmlBeans, byName }, project) {
  const named = xmlBeans
    .filter((bean) => !attribute(bean, 'factory-method') && !bean.children.some(({ name }) => /-method$/.test(name)))
    .flatMap((bean) => byName.get(attribute(bean, 'class')?.text) ?? []);
  const injected = needs.flatMap(({ stereotype, supplier }) => (stereotype ? supplier : []));
  return [...named, ...injected]
    .filter(({ kind, isAbstract, isFinal }) => kind === 'class' && !isAbstract && !isFinal)
    .map(({ place }) => ({
      place,
      edits: () => [insert(place.file, project.text(place.file).lastIndexOf('class', place.start - 1), 'abstract ')],
    }));
}

const MISSING = ['unresolved-ref', 'unsatisfied-dependency'];

/** `codes` are those that count as catching the fault. */
export const FAULTS = [
  { kind: 'misspelt', codes: MISSING, sitesIn: misspeltReferences },
  { kind: 'stereotype', codes: MISSING, sitesIn: removedStereotypes },
  { kind: 'rival', codes: ['ambiguous-autowire'], sitesIn: rivals },
  { kind: 'cycle', codes: ['circular-reference', 'depends-on-cycle'], sitesIn: cycles },
  { kind: 'abstract', codes: ['abstract-instantiation', ...MISSING], sitesIn: abstractClasses },
];
