import { beans } from '../support/project';
import { assertFix, type Texts } from './support';

const API = "from 'beanlens/container';";

/** A program that scans `src/beans`, where a `Store` is declared. */
function program(files: Texts, options = "scan: ['./beans']", imports = ''): Texts {
  return {
    'package.json': '{}',
    'src/main.ts': `import { ApplicationContext } ${API}${imports}\nApplicationContext.start({ ${options} });\n`,
    'src/beans/store.ts': 'export abstract class Store {}\n',
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`src/${file}`, text])),
  };
}

const module = (names: string, body: string, store = './store') =>
  `import { ${names} } ${API}\nimport { Store } from '${store}';\n\n${body}\n`;
const store = (name: string, from?: string) => module('Component', `@Component()\nexport class ${name} extends Store {}`, from);
const SHOP = module('Autowired, Component', '@Component()\nexport class Shop {\n  @Autowired(() => Store) store!: Store;\n}');
const STORES = { 'beans/disk.ts': store('Disk'), 'beans/heap.ts': store('Heap') };

describe('fixes in TypeScript', () => {
  it('changes to the nearest name', () =>
    assertFix(
      "*Change to 'disk'",
      program({
        ...STORES,
        'beans/shop.ts': module('Component, DependsOn', "@Component() @DependsOn('«dsik→disk»') export class Shop {}"),
      }),
    ));

  it('keeps the name of a field that asks by it', () =>
    assertFix(
      "*Qualify with 'disk'",
      program({
        ...STORES,
        'beans/shop.ts': module(
          'Autowired, Component«, Qualifier»',
          "@Component() export class Shop { «@Qualifier('disk') »@Autowired() disks!: Store; }",
        ),
      }),
    ));

  it('qualifies a decorated parameter', () =>
    assertFix(
      "*Qualify with 'disk'",
      program({
        ...STORES,
        'beans/shop.ts': module(
          'Autowired, Component«, qualified»',
          "@Component() export class Shop { constructor(@Autowired(«qualified('disk', »() => Store«)») readonly store: Store) {} }",
        ),
      }),
    ));

  it('qualifies a field', () =>
    assertFix(
      "*Qualify with 'disk'",
      program({
        ...STORES,
        'beans/shop.ts': module(
          'Autowired, Component«, Qualifier»',
          "@Component()\nexport class Shop {\n  @Autowired(() => Store)« @Qualifier('disk')» store!: Store;\n}",
        ),
      }),
    ));

  it('qualifies a parameter through a namespace import', () =>
    assertFix(
      "*Qualify with 'disk'",
      program({
        ...STORES,
        'beans/shop.ts':
          'import * as di from "beanlens/container"\nimport { Store } from "./store"\n' +
          '@di.Component() @di.Autowired(«di.qualified("disk", »() => Store«)»)\nexport class Shop { constructor(readonly store: Store) {} }',
      }),
    ));

  it('imports a decorator under another name where its own is taken', () =>
    assertFix(
      "Mark 'heap' as primary",
      program({
        ...STORES,
        'beans/shop.ts': SHOP,
        'beans/heap.ts':
          `import {\n  Component,«\n  Primary as Primary2,»\n} ${API}\nimport { Store } from './store';\nconst Primary = 1;\n` +
          '@Component()«\n@Primary2()»\nexport class Heap extends Store {}',
      }),
    ));

  it('adds a stereotype, with an import in the style of the others', () =>
    assertFix(
      '*Add @Component to Disk',
      program({
        'beans/shop.ts': SHOP,
        'beans/disk.ts':
          'import { Store } from "./store"«\nimport { Component } from "beanlens/container"»\n\n«@Component()\n»export class Disk extends Store {}',
      }),
    ));

  it('widens the scan', () => {
    assertFix(
      "*Add './data' to the scan",
      program({ 'beans/shop.ts': SHOP, 'data/disk.ts': store('Disk', '../beans/store') }, "scan: ['./beans'«, './data'»]"),
    );
  });

  it('lists a component', () =>
    assertFix(
      '*Add Disk to the components',
      program(
        { 'beans/shop.ts': SHOP, 'beans/disk.ts': store('Disk') },
        'components: [Shop«, Disk»]',
        "\nimport { Shop } from './beans/shop.js';«\nimport { Disk } from './beans/disk.js';»",
      ),
    ));

  it('adds a @Bean method', () =>
    assertFix(
      'Add a @Bean method for Disk to Config',
      program({
        'beans/shop.ts': SHOP,
        'beans/disk.ts': "import { Store } from './store';\nexport class Disk extends Store {}",
        'beans/config.ts': `import { «Bean, »Configuration } ${API}«\nimport { Disk } from './disk';»\n\n@Configuration()\nexport class Config {«
  @Bean(() => Disk)
  disk(): Disk {
    return new Disk();
  }
»}`,
      }),
    ));

  it('breaks a cycle of constructors', () =>
    assertFix(
      "Inject 'b' into 'a' lazily",
      program({
        'beans/pair.ts': module(
          'Autowired, Component«, lazy»',
          '@Component() @Autowired(«lazy(»() => B«)») export class A { constructor(b: B) {} }\n' +
            '@Component() @Autowired(() => A) export class B { constructor(a: A) {} }',
        ),
      }),
    ));

  it('removes a depends-on edge', () =>
    assertFix(
      "Remove 'b' from what 'a' depends on",
      program({
        ...STORES,
        'beans/pair.ts': module(
          'Component, DependsOn',
          "@Component() @DependsOn(«'b', →»'disk') export class A {}\n@Component() @DependsOn('a') export class B {}",
        ),
      }),
    ));

  it('names a concrete class among the components', () =>
    assertFix(
      '*Change to the class Disk',
      program(
        { 'beans/disk.ts': store('Disk') },
        'components: [«Store→Disk»]',
        "\nimport { Store } from './beans/store';«\nimport { Disk } from './beans/disk';»",
      ),
    ));

  describe('for a type that is erased', () => {
    const disk = { 'beans/disk.ts': store('Disk') };
    const PARAMETERS = "*State the parameters' types in @Autowired";

    it('states the parameters of a constructor', () =>
      assertFix(
        PARAMETERS,
        program({
          ...disk,
          'beans/index.ts': "export * from './store';",
          'beans/shop.ts': module(
            '«Autowired, »Component',
            '@Component()«\n@Autowired(() => Store)»\nexport class Shop { constructor(store: Store, retries = 3) {} }',
            './index',
          ),
        }),
      ));

    it('completes them', () =>
      assertFix(
        PARAMETERS,
        program({
          ...disk,
          'beans/shop.ts': module(
            'Autowired, Component',
            '@Component() @Autowired(Store«, () => Store») export class Shop { constructor(one: Store, two: Store) {} }',
          ),
        }),
      ));

    for (const args of ['«() => Store»', "«() => Store, { name: »'main'« }»", "«() => Store, »{ name: 'main' }"]) {
      it(`states a return type in @Bean(${args})`, () =>
        assertFix(
          '*State in @Bean that make returns Store',
          program({
            'beans/shop.ts': SHOP,
            'beans/config.ts': module(
              'Bean, Configuration',
              `@Configuration() export class Config { @Bean(${args}) async make(): Promise<Store> {} }`,
            ),
          }),
        ));
    }

    it('states what a class implements', () =>
      assertFix(
        '*Add @Implements(Store) to Disk',
        program({
          'beans/shop.ts': SHOP,
          'beans/disk.ts': module(
            'Component«, Implements»',
            '@Component()«\n@Implements(() => Store)»\nexport class Disk implements Store {}',
          ),
        }),
      ));
  });

  it("removes an '&'", () =>
    assertFix(
      "*Remove the '&'",
      program({
        ...STORES,
        'beans/shop.ts': module('Autowired, Component', "@Component() export class Shop { @Autowired('«&→»disk') store!: Store; }"),
      }),
    ));

  it('finds a misspelt resource', () => {
    assertFix("*Change to './beans.xml'", program({ 'beans.xml': beans('') }, "resources: ['./«baens→beans».xml']"));
  });

  describe('with a bean file', () => {
    const withXml = (body: string, files: Texts = {}) =>
      program({ 'beans/disk.ts': store('Disk'), 'xml/beans.xml': beans(body), ...files }, "resources: ['./xml/beans.xml']");

    it('names a class by its module', () =>
      assertFix('*Change to the class Disk', withXml('<bean class="../beans/«store#Store→disk#Disk»"/>')));

    it('creates a bean', () =>
      assertFix(
        "*Create bean 'disk' of class Disk in beans.xml",
        withXml('  <bean id="shop" class="../beans/shop#Shop"/>«\n  <bean id="disk" class="../beans/disk#Disk"/>»', {
          'beans/shop.ts': SHOP,
        }),
      ));

    it('adds a field', () =>
      assertFix(
        "*Add the field 'title' to Shop",
        withXml('<bean class="../beans/shop#Shop" p:title="a"/>', {
          'beans/shop.ts': 'export class Shop {\n  size = 1;«\n  title?: string;»\n}',
        }),
      ));
  });
});
