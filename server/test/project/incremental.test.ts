import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openProject } from '../../src/project/project';
import { typeKey } from '../../src/types/refs';
import { edit } from '../support/places';
import { beans, fileSystemOf, findings, projectOf, ROOT } from '../support/project';
import { dependencies, main, pom } from './builds';

const IMPORTS = ['stereotype', 'context.annotation', 'beans.factory.annotation']
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ');
const java = (body, packageName = 'app') => `package ${packageName};\n${IMPORTS}\n${body}\n`;
const APP = 'app/src/main';
const LIB = 'lib/src/main';

/** Each file, with the texts that it may have. The project starts with the first of each. */
const VERSIONS = {
  'app/pom.xml': [pom('app', dependencies('lib')), pom('app')],
  'lib/pom.xml': [pom('lib')],
  'beanlens.json': ['{}', '{ "profiles": ["dev"] }', '{ "excludes": ["lib"] }', '{'],
  '.gitignore': ['', 'extra.xml', 'lib/'],
  [`${APP}/java/app/Main.java`]: [main('beans.xml'), main('extra.xml'), java('class Main {}')],
  [`${APP}/java/app/Shop.java`]: [
    java('@Component class Shop { @Autowired Store store; void open() { int hour = 9; } @Autowired @Qualifier(Names.STORE) Store other; }'),
    java(
      '@Component class Shop { @Autowired Store store; void open() { int hour = 9 + 10; } @Autowired @Qualifier(Names.STORE) Store other; }',
    ),
    java('@Component class Shop { @Autowired Helper helper; @Value("${port}") int port; }'),
    java('@Component class Shop {}', 'moved'),
  ],
  [`${APP}/java/app/Counter.java`]: [
    java('@Component class Counter extends Furniture implements Maker {}'),
    java('@Component class Counter extends Furniture implements Maker { Counter(Store store) {} void setShop(Shop shop) {} }'),
    java('@Component("disk") @Primary class Counter extends Furniture implements Maker {}'),
    java('class Counter implements Store { public static final String STORE = "x"; }'),
    java('@Component class Counter extends Furniture { @Autowired @Qualifier(STORE) Store store; }'),
  ],
  [`${LIB}/java/app/Furniture.java`]: [
    java('class Furniture {}'),
    java('class Furniture implements Names {}'),
    java('class Furniture implements Store { static final String STORE = "counter"; }'),
    java('class Furniture { @Autowired void setShop(Maker maker) {} public void setLegs(int legs) {} }'),
    java('@Import(Disk.class) abstract class Furniture { void find() { factory.getBean("pol"); } }'),
    java('class Furniture { @jakarta.annotation.PostConstruct void start(int hour) {} }'),
  ],
  [`${LIB}/java/app/Maker.java`]: [java('interface Maker {}'), java('interface Maker { @Bean default Store spare() { return null; } }')],
  [`${APP}/java/app/Config.java`]: [
    java('@Configuration class Config { @Bean Till till() { return new Till(); } @Bean Object cash() { return null; } }'),
    java('@Configuration class Config { @Bean Till till() { cash(); return new Till(); } @Bean Object cash() { return till(); } }'),
  ],
  [`${APP}/java/app/Till.java`]: [
    java('public class Till { public void setSize(int size) {} }'),
    java('public abstract class Till {}'),
    java('class Till {} @Component class Helper {}'),
  ],
  [`${APP}/java/app/Plain.java`]: [
    'package app; class Plain {}',
    'package app; class Plain {} class Helper {}',
    java('@Component class Plain implements Store {}'),
  ],
  [`${APP}/kotlin/Other.kt`]: ['package other\nclass Helper', 'package app\nclass Helper'],
  [`${LIB}/java/app/Names.java`]: [java('interface Names { String STORE = "disk"; }'), java('interface Names { String STORE = "tape"; }')],
  [`${LIB}/java/app/Store.java`]: [java('interface Store {}'), java('interface Store extends Names {}')],
  [`${LIB}/java/app/Disk.java`]: [
    java('@Component class Disk implements Store {}'),
    java('class Disk implements Store {}'),
    java('@Component @Profile("dev") class Disk implements Store {}'),
  ],
  [`${APP}/resources/beans.xml`]: [
    beans(
      '<context:component-scan base-package="app"/><context:property-placeholder location="classpath:app.properties"/><import resource="classpath*:conf/*.xml"/>',
    ),
    beans('<import resource="extra.xml"/><bean class="app.Till" p:size="3" depends-on="pool"/>'),
    '<beans><bean id="x"</beans>',
  ],
  [`${APP}/resources/extra.xml`]: [
    beans('<bean id="pool" class="app.Helper"/>'),
    beans('<bean id="pol" class="app.Till" depends-on="shop"/>'),
    '<other/>',
  ],
  [`${APP}/resources/app.properties`]: ['port=80\nsize=1', 'prot=80\nsize=big'],
  [`${APP}/webapp/WEB-INF/web.xml`]: [
    '<web-app/>',
    '<web-app><listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener></web-app>',
  ],
  [`${LIB}/resources/conf/a.xml`]: [
    beans('<bean id="a" class="app.Till" p:size="${size}"/>'),
    beans('<bean id="a" class="app.Counter" p:legs="4" autowire-candidate="false"/>'),
    beans('<!-- beanlens-ignore -->\n<bean id="a" class="app.Gone"/>'),
  ],
  'app/src/test/java/app/ShopTest.java': [
    java('@org.springframework.test.context.junit.jupiter.SpringJUnitConfig(Shop.class) class ShopTest {}'),
  ],
};
const START = Object.fromEntries(Object.entries(VERSIONS).map(([file, [first]]) => [file, first]));
const RENAMES = [
  [`${LIB}/resources/conf`, `${LIB}/resources/old`],
  ['lib', 'library'],
  [`${APP}/java/app`, `${APP}/java/shop`],
  ['app/src/test', 'app/build'],
];

const change = fc.record({
  kind: fc.constantFrom('type', 'type', 'type', 'shift', 'cut', 'save', 'close', 'delete', 'rename'),
  file: fc.constantFrom(...Object.keys(VERSIONS)),
  choice: fc.nat(400),
  /** How the project learns of a change on disk. */
  isWatched: fc.boolean(),
  /** How far the analysis gets before the next change. */
  steps: fc.constantFrom(0, 3, Infinity, Infinity),
});

function apply(project, unsaved, { kind, file, choice, isWatched }) {
  const path = `${ROOT}/${file}`;
  const version = VERSIONS[file][choice % VERSIONS[file].length];
  const current = project.text(path) ?? version;
  const onDisk = (...paths) => (isWatched ? paths.forEach((each) => project.changed(each)) : project.rescan());
  if (kind === 'save') {
    project.fileSystem.write(path, version);
    onDisk(path);
  } else if (kind === 'delete') {
    project.fileSystem.remove(path);
    onDisk(path);
  } else if (kind === 'rename') {
    const pair = RENAMES[choice % RENAMES.length].map((folder) => `${ROOT}/${folder}`);
    project.fileSystem.rename(...(project.fileSystem.status(pair[0]) ? pair : pair.toReversed()));
    onDisk(...pair);
  } else {
    const text = {
      type: version,
      shift: `${current.slice(0, choice)} ${current.slice(choice)}`,
      cut: current.slice(0, choice),
      close: undefined,
    }[kind];
    unsaved.set(path, text);
    project.setText(path, text);
  }
}

function freshWith({ fileSystem }, unsaved) {
  const fresh = openProject(ROOT, {}, fileSystem);
  for (const [file, text] of unsaved) fresh.setText(file, text);
  return fresh;
}

function snapshot(project) {
  const { contexts, problems, notes, fileCount } = project.analysis();
  const at = (place) => `${place.file} ${JSON.stringify(project.rangeOf(place))}`;
  return {
    notes,
    fileCount,
    problems: problems.map(({ code, severity, message, place, related }) => [
      code,
      severity,
      message,
      at(place),
      related?.map((each) => at(each.place)),
    ]),
    contexts: contexts.map(({ spec, wiring }) => [
      spec.name,
      at(spec.place),
      wiring.injections.map(({ point, outcome }) => [at(point.place), outcome]),
      wiring.mentions.map(({ name }) => at(name.place)),
      wiring.beans.map((bean) => [
        bean.name,
        bean.type && typeKey(bean.type),
        at(bean.definition.place),
        bean.edges.map((edge) => [edge.to.name, edge.kind, at(edge.place)]),
      ]),
    ]),
  };
}

describe('incremental analysis', () => {
  it('equals a fresh one after any edits, creations, deletions and folder renames', () => {
    fc.assert(
      fc.property(fc.array(change, { minLength: 4, maxLength: 12 }), (changes) => {
        const project = projectOf(START);
        const unsaved = new Map();
        project.analysis();
        for (const [index, each] of changes.entries()) {
          apply(project, unsaved, each);
          const steps = project.analysisSteps();
          for (let step = 0; step < each.steps && !steps.next().done; step++);
          if (each.steps < Infinity && index < changes.length - 1) continue;
          assert.deepEqual(snapshot(project), snapshot(freshWith(project, unsaved)));
        }
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 20) },
    );
  });

  it('equals a fresh one after each edit of a class that others extend', () => {
    const project = projectOf(START);
    const unsaved = new Map();
    for (const file of Object.keys(VERSIONS)
      .filter((each) => /Furniture|Maker|Counter|Disk|a\.xml/.test(each))
      .reverse()) {
      for (const choice of [...VERSIONS[file].keys(), 1]) {
        apply(project, unsaved, { kind: 'type', file, choice });
        assert.deepEqual(snapshot(project), snapshot(freshWith(project, unsaved)));
      }
    }
  });

  const application = (name) => ({
    [`${name}/src/main/java/app/Main.java`]: main('a.xml'),
    [`${name}/src/main/java/app/Till.java`]: 'package app; class Till {}',
    [`${name}/src/main/java/app/Unused.java`]: 'package app; class Unused { int size; }',
    [`${name}/src/main/resources/a.xml`]: beans('<bean id="till" class="app.Till"/>'),
  });
  const twoApplications = { ...application('a'), ...application('b') };
  function keptAfter(work) {
    const project = projectOf(twoApplications);
    const before = project.analysis();
    work(project);
    return project.analysis() === before ? 'all' : project.analysis().contexts.map((context) => before.contexts.includes(context));
  }

  it('runs only the contexts that an edit can affect', () => {
    assert.deepEqual(
      keptAfter((project) => edit(project, 'a/src/main/resources/a.xml', 'till', 'cash')),
      [false, true],
    );
    assert.deepEqual(
      keptAfter((project) => edit(project, 'b/src/main/java/app/Till.java', '‸class', 'abstract ')),
      [true, false],
    );
  });

  it('keeps all after an edit to a class that no context looks at, an opened file, or a build', () => {
    assert.equal(
      keptAfter((project) => edit(project, 'a/src/main/java/app/Unused.java', 'size', 'weight')),
      'all',
    );
    assert.equal(
      keptAfter((project) => edit(project, 'a/src/main/resources/a.xml', 'till', 'till')),
      'all',
    );
    assert.equal(
      keptAfter((project) => {
        project.fileSystem.write(`${ROOT}/a/target/classes/a.xml`, beans(''));
        project.changed(`${ROOT}/a/target/classes/a.xml`);
      }),
      'all',
    );
  });

  it('keeps the other classes read after an edit to the fields or supertypes of one that nothing looks into', () => {
    const project = projectOf(START);
    const shop = () => project.analysis().contexts[0].spec.sources.types.find('app.Shop');
    const before = shop();
    edit(project, `${LIB}/java/app/Disk.java`, 'implements Store {', '{ public int size;');
    assert.equal(shop(), before);
    assert.ok(findings(project).includes(`error unsatisfied-dependency ${APP}/java/app/Shop.java other`));
    edit(project, `${LIB}/java/app/Names.java`, 'disk', 'tape');
    assert.notEqual(shop(), before);
  });

  it('starts again where a change arrives between its steps', () => {
    const project = openProject(ROOT, {}, fileSystemOf(twoApplications));
    const steps = project.analysisSteps();
    for (let step = 0; step < 3; step++) steps.next();
    edit(project, 'a/src/main/resources/a.xml', 'app.Till', 'app.Gone');
    let step = steps.next();
    while (!step.done) step = steps.next();
    assert.equal(step.value, project.analysis());
    assert.deepEqual(findings(project), ['error unknown-class a/src/main/resources/a.xml app.Gone']);
  });
});
