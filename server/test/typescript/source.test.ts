// What only the editor meets: build settings, erased facts and half-typed files.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findings, pathOf, projectOf } from '../support/project';
import { withImports } from './support/running';

const open = (files: Record<string, string>) => projectOf({ 'package.json': '{}', ...withImports(files) });

const SHOP = (specifier: string) => `import { Disk } from '${specifier}';
  @Component() class Shop { @Autowired(Disk) disk!: Disk; }
  ApplicationContext.start({ components: [Shop] });`;
const DISK = '@Component() export class Disk {}';

function example() {
  const root = join(__dirname, '../../../test-fixtures/notes-service');
  const files = (readdirSync(root, { recursive: true }) as string[]).filter(
    (file) => !/^(dist|node_modules)/.test(file) && statSync(join(root, file)).isFile(),
  );
  return Object.fromEntries(files.map((file) => [file.replaceAll('\\', '/'), readFileSync(join(root, file), 'utf8')]));
}

describe('TypeScript source', () => {
  for (const [purpose, specifier, settings] of [
    [
      'paths',
      '@stores/disk',
      {
        'tsconfig.json':
          '{ /* note */ "compilerOptions": { "paths": { "@*": ["./none/*"], "@stores/*": ["./none/*", "./src/stores/*"] }, } }',
      },
    ],
    ['baseUrl', 'stores/disk.js', { 'tsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }' }],
    [
      'extended settings',
      'disk',
      {
        'tsconfig.json': '{ "extends": ["./tsconfig", "./config/base"] }',
        'config/base.json': '{ "compilerOptions": { "paths": { "disk": ["../src/stores/disk"] } } }',
      },
    ],
    [
      'subpath imports',
      '#stores/disk',
      { 'package.json': '{ "imports": { "#stores/*": { "types": "./src/stores/*.ts", "default": "./dist/stores/*.js" } } }' },
    ],
  ] as const) {
    it(`follows ${purpose}`, () => {
      const { problems } = open({ ...settings, 'src/main.ts': SHOP(specifier), 'src/stores/disk.ts': DISK }).analysis();
      assert.deepEqual(
        problems.map(({ code, elsewhere }) => [code, elsewhere?.[0].place.file]),
        [['unsatisfied-dependency', pathOf('src/stores/disk.ts')]],
      );
    });
  }

  it('follows an import into another package of the project', () => {
    const project = open({
      'app/package.json': '{}',
      'app/main.ts': SHOP('../lib/disk').replace('[Shop]', '[Shop, Disk]'),
      'lib/package.json': '{}',
      'lib/disk.ts': DISK,
    });
    const edges = () =>
      project
        .analysis()
        .contexts.find(({ spec }) => !spec.lenient)
        ?.wiring.bean('shop')
        ?.edges.map(({ to }) => to.name);
    assert.deepEqual(edges(), ['disk']);
    project.setText(pathOf('lib/disk.ts'), project.text(pathOf('lib/disk.ts'))?.replace('Component()', "Component('local')"));
    assert.deepEqual(edges(), ['local']);
  });

  it('catches an abstract class, which the running container cannot', () => {
    for (const options of ['components: [Store]', "scan: ['.']"]) {
      const project = open({ 'main.ts': `@Component() abstract class Store {}\nApplicationContext.start({ ${options} });` });
      assert.deepEqual(findings(project), ['error abstract-instantiation main.ts Store']);
    }
  });

  it('leaves Angular alone', () => {
    const project = open({
      'view.ts':
        "// own imports\nimport { Component } from '@angular/core';\n@Component({ selector: 'app' }) export class View { constructor(router: unknown) {} }",
      'main.ts': "@Component() class Shop {}\nApplicationContext.start({ scan: ['.'] });",
    });
    assert.deepEqual([findings(project), project.analysis().contexts[0].wiring.beans.map(({ name }) => name)], [[], ['shop']]);
  });

  it('checks a package that starts no context leniently', () => {
    const project = open({
      'a.ts': "class Outside {}\n@DependsOn('b') @Component() export class A { @Autowired(Outside) outside!: Outside; }",
      'b.ts': "@DependsOn('a') @Component() export class B {}",
    });
    assert.deepEqual(findings(project), ['warning depends-on-cycle b.ts a']);
  });

  it('warns of a name that getBean will not find', () => {
    const project = open({
      'main.ts': `@Component() class Shop { open(context: ApplicationContext) { return context.getBean('shpo'); } }
        (await ApplicationContext.start({ components: [Shop] })).getBean('sohp');`,
    });
    assert.deepEqual(findings(project), ['warning unresolved-ref main.ts shpo', 'warning unresolved-ref main.ts sohp']);
  });

  it('ends on definitions that go round in circles or multiply', () => {
    const doubling = Array.from({ length: 40 }, (_, at) => `const f${at} = () => [...f${at + 1}(), ...f${at + 1}()];`).join('\n');
    const project = open({
      'main.ts': `import { loop } from './a'; import { A } from './b';
        const x = y, y = x; const again = () => again(); const Self = composeDecorators(() => [Self(), Self()]);
        class B extends C {} class C extends B {} ${doubling}
        @Self() @DependsOn(x, loop, again()) @Component() class Shop extends B {}
        ApplicationContext.start({ components: [Shop, A, ...f0()] });`,
      'a.ts': "export { loop } from './b'; export * from './b';",
      'b.ts': "export { loop } from './a'; export * from './a';",
      'deep.ts': `x.start(${'['.repeat(50_000)}`,
    });
    assert.deepEqual(findings(project), []);
  });

  it('resolves every injection of the example service, and survives its half-typed files', () => {
    const files = example();
    const project = projectOf(files);
    assert.deepEqual(findings(project, { withInformation: true }), []);
    assert.deepEqual(
      project
        .analysis()
        .contexts[0].wiring.bean('notesController')
        ?.edges.map(({ to }) => to.name),
      ['memoryStore', 'exchange'],
    );
    for (const file of ['src/main.ts', 'src/application.ts', 'src/notes/controller.ts']) {
      for (let end = 0; end < files[file].length; end += 13) {
        project.setText(pathOf(file), files[file].slice(0, end));
        assert.deepEqual(
          project.analysis().problems.filter(({ code }) => code === 'internal-error'),
          [],
          `${file} up to ${end}`,
        );
      }
      project.setText(pathOf(file), undefined);
    }
    assert.deepEqual(findings(project), []);
  });
});
