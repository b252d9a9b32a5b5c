// Mends a scope that does not exist, or is not active when its bean is needed.
import { placeKey } from '../../base/place';
import { quoted } from '../../base/wording';
import type { BeanDefinition } from '../../container/definition';
import { SCOPE } from '../../readers/annotations/names';
import type { Edit } from '../edit';
import { type Fault, type Fix, offer } from './fix';
import { openCode } from './writing/open';
import { ScriptFile } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

const PROXY_MODE = 'org.springframework.context.annotation.ScopedProxyMode';
const AOP_PREFIX = /\bxmlns:([\w.-]+)\s*=\s*["']http:\/\/www\.springframework\.org\/schema\/aop["']/;

function withoutScope({ project, problem: { place } }: Fault): Edit | undefined {
  const xml = XmlFile.open(project, place.file);
  const holder = xml?.attributeAt(place);
  if (xml) return holder?.name === 'scope' ? xml.removeAttribute(holder) : undefined;
  const code = openCode(project, place.file);
  const annotation = code?.annotationAt(place);
  return annotation?.type === SCOPE ? code?.remove(annotation.place) : undefined;
}

function withProxy({ project }: Fault, { scope }: BeanDefinition): Edit | Edit[] | undefined {
  if (!scope) return undefined;
  const xml = XmlFile.open(project, scope.place.file);
  const prefix = xml && AOP_PREFIX.exec(xml.at(xml.root.startTag))?.[1];
  if (xml) return prefix ? xml.appendChild(xml.elementAt(scope.place), { prefix, name: 'scoped-proxy', attributes: {} }) : undefined;
  const code = openCode(project, scope.place.file);
  const annotation = code?.annotationAt(scope.place);
  const items = annotation?.type === SCOPE ? code?.listAround(scope.place.start)?.items : undefined;
  if (!code || items?.length !== 1) return undefined;
  const [{ start, end }] = items;
  if (code instanceof ScriptFile) return code.insert(end, ', { proxy: true }');
  const mode = code.insert(end, `, proxyMode = ${code.nameOf(PROXY_MODE)}.TARGET_CLASS`);
  return code.match(/\w+\s*=/y, start) ? code.withImports(mode) : code.withImports(code.insert(start, 'value = '), mode);
}

export function mendScope(fault: Fault): Fix[] {
  const { code, place, bean } = fault.problem;
  if (code === 'unknown-scope') return offer('Remove the scope, for a singleton', withoutScope(fault));
  if (code !== 'inactive-scope' || !bean) return [];
  const scoped = fault.context?.wiring.beans.flatMap(({ edges }) => edges).find((edge) => placeKey(edge.place) === placeKey(place))?.to;
  return scoped ? offer(`Give ${quoted(scoped.name)} a scoped proxy`, withProxy(fault, scoped.merged), true) : [];
}
