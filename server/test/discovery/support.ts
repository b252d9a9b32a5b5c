import { discoverContexts } from '../../src/project/discovery';
import { MemoryFileSystem } from '../../src/project/file-system';
import { Workspace } from '../../src/project/workspace';
import type { ContextEntry, ContextSpec } from '../../src/readers/context-spec';

const IMPORTS = [
  'context',
  'context.annotation',
  'context.support',
  'core.io',
  'beans.factory.annotation',
  'beans.factory.xml',
  'web.context',
  'web.context.support',
  'web.servlet',
  'web.servlet.support',
  'web',
  'boot',
  'boot.autoconfigure',
  'boot.builder',
  'boot.test.context',
  'test.context',
  'test.context.junit.jupiter',
  'test.context.junit4',
]
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ');

/**
 * The contexts of a one-module project. A name such as `Main` or `test/app.web.ShopTest` stands for a Java file, whose
 * package line and Spring imports are added; any other is a path.
 */
export function contextsOf(sources: Record<string, string>) {
  const files = Object.entries(sources).map(([name, text]) => {
    const [, test, packageName = 'app', type] = /^(test\/)?(?:([a-z.]+)\.)?([A-Z]\w*)$/.exec(name) ?? [];
    return type
      ? [
          `src/${test ? 'test' : 'main'}/java/${packageName.replaceAll('.', '/')}/${type}.java`,
          `package ${packageName}; ${IMPORTS} ${text}`,
        ]
      : [name, text];
  });
  const pom = '<project><groupId>g</groupId><artifactId>a</artifactId></project>';
  const fileSystem = new MemoryFileSystem();
  for (const [path, text] of [['pom.xml', pom], ...files]) fileSystem.write(`/project/${path}`, text);
  const { layout } = new Workspace('/project', {}, fileSystem);
  return layout.units.flatMap((unit) => discoverContexts(layout.viewOf(unit)));
}

function spellEntry(entry: ContextEntry) {
  switch (entry.kind) {
    case 'xml':
      return entry.location.text;
    case 'file':
      return entry.file;
    case 'class':
      return entry.className.text + (entry.beanName ? ` as ${entry.beanName}` : '');
    case 'scan':
      return `scan ${entry.basePackage.text}`;
    case 'provided':
      return [entry.isMock ? 'mock' : 'provided', entry.name, entry.type].filter(Boolean).join(' ');
    case 'unknown':
      return '?';
  }
}

/** `name < parent (kind, lenient): entry, entry` */
export function spell({ name, parent, kind, lenient, entries }: ContextSpec) {
  return `${name}${parent ? ` < ${parent.name}` : ''} (${kind}${lenient ? ', lenient' : ''}): ${entries.map(spellEntry).join(', ')}`;
}

export const outline = (sources: Record<string, string>) => contextsOf(sources).map(spell);
export const propertiesOf = ({ properties = [] }: ContextSpec) => properties.map(({ key, value }) => `${key.text}=${value.text}`);
