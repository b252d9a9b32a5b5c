import { type Text, slice, trimmed } from '../../base/place';
import { nearest } from '../../base/spelling';
import { mend, quoted } from '../../base/wording';
import type { BeanDefinition, PropertyValue, Value } from '../../container/definition';
import { missingClass } from '../../container/missing-members';
import { isComputed, namedType } from '../../container/prediction';
import { type XmlElement, filledAttribute } from '../../languages/xml/tree';
import { hasAllMembers, ownersOf } from '../../types/members';
import type { Field, TypeRef } from '../../types/model';
import { UNKNOWN, classRef, display, rawName } from '../../types/refs';
import { type XmlScope, tagOf } from './scope';
import { literal, readEntries, readItems, readProps, reference } from './values';

const CONFIG = 'org.springframework.beans.factory.config.';

/** What a running container needs to make a `util:` bean. A collection is the definition's one argument. */
export interface UtilRecipe {
  readonly util: 'list' | 'set' | 'map' | 'properties' | 'constant' | 'property-path';
  /** The static field, or the path below the bean. */
  readonly path?: string;
}

export function readUtilElement(element: XmlElement, scope: XmlScope): boolean {
  const { reading } = scope;
  const definition = readUtilBean(element, scope);
  if (!definition) return false;
  const given = filledAttribute(element, 'id') ?? filledAttribute(element, 'static-field') ?? filledAttribute(element, 'path');
  const factory = definition.givenFactoryType?.kind === 'class' ? definition.givenFactoryType.name : '';
  reading.register(given ?? { text: reading.registry.generateName(factory), place: element.namePlace }, definition);
  return true;
}

/** Copies attributes into the properties of the bean that an element stands for. */
export function attributesAsProperties(element: XmlElement, names: Readonly<Record<string, string>>): PropertyValue[] {
  return Object.entries(names).flatMap(([written, text]) => {
    const found = filledAttribute(element, written);
    return found ? [{ name: { text, place: found.namePlace }, value: written.endsWith('-ref') ? reference(found) : literal(found) }] : [];
  });
}

export const LOADER_ATTRIBUTES = {
  location: 'locations',
  'ignore-resource-not-found': 'ignoreResourceNotFound',
  'local-override': 'localOverride',
};

/** The field that `package.Class.FIELD` names, after reporting it if it provably does not exist. */
function staticField(path: Text, { reading, isHalfTyped }: XmlScope): Field | undefined {
  const { hierarchy } = reading;
  const cut = path.text.lastIndexOf('.');
  const [className, name] = [slice(path, 0, Math.max(cut, 0)), slice(path, cut + 1, path.text.length)];
  const type = isComputed(path.text) ? undefined : namedType(hierarchy, className);
  const fields = type ? ownersOf(hierarchy, type).flatMap(({ owner }) => owner.fields) : [];
  const field = fields.find((each) => each.name === name.text);
  if (!type || field || isHalfTyped) return field;
  const noClass = missingClass(hierarchy, className, type);
  if (noClass) reading.report(noClass);
  else if (hierarchy.info(type)?.origin === 'source' && hasAllMembers(hierarchy, type) && !hierarchy.lineage(rawName(type) ?? '').isOpen) {
    const near = nearest(
      name.text,
      fields.map((each) => each.name),
    );
    const message = `${display(type)} has no field ${quoted(name.text)}. ${mend(near, 'Correct the name.')}`;
    reading.report({
      code: 'invalid-definition',
      severity: 'error',
      message,
      place: name.place,
      detail: { kind: 'bad-literal', nearest: near },
    });
  }
  return undefined;
}

export function readUtilBean(element: XmlElement, scope: XmlScope): BeanDefinition | undefined {
  const { hierarchy } = scope.reading;
  const place = element.namePlace;
  const id = filledAttribute(element, 'id');
  const bean = (factory: string, givenType: TypeRef, recipe: UtilRecipe, value?: Value): BeanDefinition => ({
    style: 'xml',
    place: id?.place ?? place,
    namePlace: id?.place,
    extent: element.place,
    provenance: { text: `defined by ${tagOf(element)}`, place },
    givenType,
    givenFactoryType: classRef(CONFIG + factory),
    recipe,
    scope: filledAttribute(element, 'scope'),
    isLazy: scope.defaults.isLazy,
    args: value && [{ value, place }],
  });
  const collection = (name: string, usual: string): TypeRef => namedType(hierarchy, filledAttribute(element, name)) ?? classRef(usual);
  switch (element.name) {
    case 'list':
      return bean(
        'ListFactoryBean',
        collection('list-class', 'java.util.List'),
        { util: 'list' },
        { kind: 'list', items: readItems(element, scope), place },
      );
    case 'set':
      return bean(
        'SetFactoryBean',
        collection('set-class', 'java.util.Set'),
        { util: 'set' },
        { kind: 'set', items: readItems(element, scope), place },
      );
    case 'map':
      return bean(
        'MapFactoryBean',
        collection('map-class', 'java.util.Map'),
        { util: 'map' },
        { kind: 'map', entries: readEntries(element, scope), place },
      );
    case 'properties': {
      const inline: PropertyValue = { name: { text: 'properties', place }, value: { kind: 'props', entries: readProps(element), place } };
      const properties = [inline, ...attributesAsProperties(element, LOADER_ATTRIBUTES)];
      return { ...bean('PropertiesFactoryBean', classRef('java.util.Properties'), { util: 'properties' }), properties };
    }
    case 'constant': {
      const written = filledAttribute(element, 'static-field');
      const path = written?.text.trim() ?? '';
      const field = written && staticField(trimmed(written), scope);
      return {
        ...bean('FieldRetrievingFactoryBean', field?.type ?? UNKNOWN, { util: 'constant', path }),
        mayBeNarrower: !hierarchy.info(field?.type)?.isFinal,
      };
    }
    case 'property-path': {
      const path = filledAttribute(element, 'path');
      const cut = path?.text.indexOf('.') ?? -1;
      const target = path && cut > 0 ? reference(slice(path, 0, cut)) : undefined;
      return bean('PropertyPathFactoryBean', UNKNOWN, { util: 'property-path', path: path?.text.slice(cut + 1) }, target);
    }
    default:
      return undefined;
  }
}
