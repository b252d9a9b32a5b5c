import assert from 'node:assert/strict';
import { applyEdits } from '../../src/features/edit';
import { prepareRename, rename } from '../../src/features/rename';
import { Refusal } from '../../src/features/rename/refusal';
import { findings } from '../support/project';
import { application, java, open, program, PROPERTIES, SCAN, STORE_CLASSES, XML } from './support';

function wiringOf(project, spell = (name) => name) {
  return project
    .analysis()
    .contexts.flatMap((context) => [context, ...context.variants])
    .flatMap(({ wiring }) => wiring.beans)
    .map(({ name, edges }) => `${spell(name)} -> ${edges.map(({ to }) => spell(to.name)).sort()}`)
    .sort();
}

/** Renames, and holds the result to the same wiring under the new name. Returns the lines that changed. */
function renamed(files, file, marked, newName = 'fresh') {
  const app = open(files);
  const { project } = app;
  const { name } = prepareRename(...app.at(file, marked));
  const expected = wiringOf(project, (each) => (each === name ? newName : each));
  assert.deepEqual(findings(project), []);
  const edits = rename(...app.at(file, marked), newName);
  const changed = [...new Set(edits.map(({ place }) => place.file))].sort().flatMap((path) => {
    const before = project.text(path);
    project.setText(
      path,
      applyEdits(
        before,
        edits.filter(({ place }) => place.file === path),
      ),
    );
    return project
      .text(path)
      .split('\n')
      .filter((line) => !before.split('\n').includes(line))
      .map((line) => line.trim());
  });
  assert.deepEqual(findings(project), []);
  assert.deepEqual(wiringOf(project), expected);
  return changed;
}

function refusal(files, file, marked, newName = 'fresh') {
  try {
    rename(...open(files).at(file, marked), newName);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
  return assert.fail('The rename was accepted.');
}

const DISK = '<bean id="disk" name="local" class="app.Disk"/>';
const RENAMED_DISK = '<bean id="fresh" name="local" class="app.Disk"/>';
const RIVALS = `${SCAN}\n${DISK}\n<bean id="cloud" class="app.Cloud"/>`;
const withClasses = (xml, classes = {}, others = {}) => application(xml, { ...STORE_CLASSES, ...classes }, others);

describe('rename', () => {
  const everywhere = withClasses(
    `${RIVALS}
<alias name="disk" alias="spare"/>
<bean id="shop" class="app.Shop" depends-on="cloud,disk" p:title="#{disk.size()}">
<property name="store" ref="local"/></bean>`,
    {
      Till: '@Service @DependsOn("disk")\npublic class Till {\n@Autowired @Qualifier("disk") Store store; }',
    },
  );

  it('changes a name in XML, expressions and Java, and keeps the aliases', () => {
    assert.deepEqual(renamed(everywhere, java('Till'), 'Qualifier("d‸isk")'), [
      '@Service @DependsOn("fresh")',
      '@Autowired @Qualifier("fresh") Store store; }',
      RENAMED_DISK,
      '<alias name="fresh" alias="spare"/>',
      '<bean id="shop" class="app.Shop" depends-on="cloud,fresh" p:title="#{fresh.size()}">',
    ]);
  });

  it('changes the qualifier of a collection', () => {
    const files = withClasses(RIVALS, { Till: '@Service class Till {\n@Autowired @Qualifier("disk") java.util.List<Store> all; }' });
    assert.equal(renamed(files, XML, 'id="d‸isk"')[0], '@Autowired @Qualifier("fresh") java.util.List<Store> all; }');
  });

  it('changes an alias alone', () => {
    assert.deepEqual(renamed(everywhere, XML, 'ref="l‸ocal"'), [
      '<bean id="disk" name="fresh" class="app.Disk"/>',
      '<property name="store" ref="fresh"/></bean>',
    ]);
  });

  it('changes the definitions of every profile together', () => {
    const files = withClasses(`<bean id="shop" class="app.Shop" p:store-ref="store"/>
<beans profile="!dev"><bean id="store" class="app.Disk"/></beans>
<beans profile="dev"><bean id="store" class="app.Cloud"/></beans>`);
    assert.equal(renamed(files, XML, 'id="s‸tore" class="app.Cloud"').length, 3);
  });

  it('leaves a bean of the same name in an unrelated context', () => {
    const other = Object.entries(withClasses(DISK)).map(([file, text]) => [`other/${file}`, text]);
    const files = { ...withClasses(DISK), ...Object.fromEntries(other), 'pom.xml': '<project/>', 'other/pom.xml': '<project/>' };
    const app = open(files);
    assert.deepEqual(
      rename(...app.at(XML, 'id="d‸isk"'), 'fresh').map(({ place }) => place.file),
      [`/project/${XML}`],
    );
  });

  describe('of a default name', () => {
    const using = (name, source) => withClasses(`${SCAN}<bean id="user" class="app.Clock" depends-on="${name}"/>`, { Till: source });
    const cases = {
      '@Service("fresh")': ['till', '@Service\npublic class Till {}'],
      '@Configuration(value = "fresh", proxyBeanMethods = false)': [
        'till',
        '@Configuration(proxyBeanMethods = false)\npublic class Till {}',
      ],
      '@Bean("fresh")': ['spare', '@Configuration public class Till {\n@Bean()\nDisk spare() { return null; } }'],
      '@Bean(name = "fresh", initMethod = "open")': [
        'spare',
        '@Configuration public class Till {\n@Bean(initMethod = "open")\nDisk spare() { return null; } }',
      ],
    };
    for (const [expected, [name, source]] of Object.entries(cases)) {
      it(`writes ${expected}`, () => assert.equal(renamed(using(name, source), XML, 'depends-on="‸')[0], expected));
    }

    it('gives an unnamed XML bean an id', () =>
      assert.deepEqual(renamed(withClasses('<bean class="app.Disk"/>'), XML, 'app.D‸isk'), ['<bean id="fresh" class="app.Disk"/>']));

    it("starts at the annotation, and leaves the class name to Java's own rename", () => {
      const app = open(using('till', '@Service\npublic class Till {}'));
      assert.equal(prepareRename(...app.at(java('Till'), '@Ser‸vice')).name, 'till');
      assert.equal(prepareRename(...app.at(java('Till'), 'class T‸ill')), undefined);
    });
  });

  describe('of a bean that is matched by name', () => {
    const till = (member) => withClasses(RIVALS, { Till: `@Service public class Till {\n${member}\n}` });

    it('qualifies a field', () =>
      assert.match(renamed(till('@Autowired Store disk;'), XML, 'id="d‸isk"').join('\n'), /@Qualifier\("fresh"\)/));
    it('qualifies a parameter', () =>
      assert.equal(renamed(till('Till(Store disk) {}'), XML, 'id="d‸isk"')[0], 'Till(@Qualifier("fresh") Store disk) {}'));

    it('imports the qualifier once', () => {
      const source =
        'package app;\n\nimport org.springframework.stereotype.Service;\n\n@Service class Till {\n@javax.inject.Inject Store disk;\nTill(Store disk) {}\n}';
      const changed = renamed(withClasses(RIVALS, {}, { [java('Till')]: source }), XML, 'id="d‸isk"');
      assert.deepEqual(
        changed.filter((line) => line.startsWith('import')),
        ['import org.springframework.beans.factory.annotation.Qualifier;'],
      );
    });

    it('is refused where a generated constructor would not get the qualifier', () => {
      const files = withClasses(RIVALS, { Till: '@Service @lombok.RequiredArgsConstructor class Till { final Store disk; }' });
      assert.match(refusal(files, XML, 'id="d‸isk"'), /Till\.java:5:\d+ gets the bean because it is called 'disk' too/);
    });

    it('names it in @Resource', () => {
      assert.equal(
        renamed(till('@jakarta.annotation.Resource Store disk;'), XML, 'id="d‸isk"')[0],
        '@jakarta.annotation.Resource(name = "fresh") Store disk;',
      );
    });

    it('gives a bean that is autowired by name the property', () => {
      const files = withClasses('<bean id="store" class="app.Disk"/>\n<bean id="shop" class="app.Shop" autowire="byName"/>');
      assert.ok(renamed(files, XML, 'id="s‸tore"').includes('<property name="store" ref="fresh"/>'));
    });
  });

  describe('in TypeScript', () => {
    const start = (body, components = 'Disk, Shop') =>
      program(`abstract class Store {}\n${body}\nApplicationContext.start({ components: [${components}] });`);

    it('names a component', () => {
      const files = start("@Component() class Disk {}\n@DependsOn('disk') @Component() class Shop {}");
      assert.deepEqual(renamed(files, 'src/main.ts', "'d‸isk'"), [
        "@Component('fresh') class Disk {}",
        "@DependsOn('fresh') @Component() class Shop {}",
      ]);
    });

    it('names a bean method', () => {
      const files = start(
        "class Disk {}\n@DependsOn('disk') @Component() class Shop {}\n@Configuration() class Config {\n@Bean(() => Disk) disk() { return new Disk(); } }",
        'Config, Shop',
      );
      assert.equal(renamed(files, 'src/main.ts', "'d‸isk'")[1], "@Bean(() => Disk, { name: 'fresh' }) disk() { return new Disk(); } }");
    });

    it('keeps an injection by the name of its field', () => {
      const files = start('@Component() class Disk extends Store {}\n@Component() class Shop { @Autowired() disk!: Store; }');
      assert.equal(
        renamed(files, 'src/main.ts', '@Comp‸onent() class Disk')[1],
        "@Component() class Shop { @Autowired('fresh') disk!: Store; }",
      );
    });
  });

  describe('refuses', () => {
    it('a name that is taken', () => {
      assert.match(
        refusal(everywhere, XML, 'id="d‸isk"', 'cloud'),
        /^'cloud' is already the name of a bean in .*, defined at .*beans\.xml:4:11\.$/,
      );
      assert.match(refusal(everywhere, XML, 'id="c‸loud"', 'spare'), /already an alias of the bean 'disk'/);
    });

    it('a name that another profile takes', () => {
      assert.match(
        refusal(withClasses(`${DISK}<beans profile="dev"><bean id="fresh" class="app.Cloud"/></beans>`), XML, 'id="d‸isk"'),
        /already the name/,
      );
    });

    it('a name that would need escapes, or that an expression cannot spell', () => {
      assert.match(refusal(everywhere, XML, 'id="d‸isk"', 'a"b'), /cannot be empty, or hold/);
      assert.match(refusal(everywhere, XML, 'id="d‸isk"', 'a-b'), /no identifier, so the expression at .*beans\.xml:6/);
    });

    it('a name that comes from a constant or a placeholder', () => {
      const constant = withClasses(RIVALS, { Till: '@Service @DependsOn(Till.N) public class Till { static final String N = "disk"; }' });
      assert.match(refusal(constant, XML, 'id="d‸isk"'), /Till\.java:5:\d+ gets the name 'disk' from a constant/);
      const xml = `<context:property-placeholder location="classpath:app.properties"/>${DISK}<bean class="app.Shop" p:store-ref="\${a}"/>`;
      assert.match(refusal(withClasses(xml, {}, { [PROPERTIES]: 'a=disk' }), XML, 'id="d‸isk"'), /a placeholder/);
    });

    it('a name that an injection of another bean would then match', () => {
      const files = withClasses(`${RIVALS}<bean id="clock" class="app.Clock"/>`, {
        Till: '@Service class Till { @jakarta.annotation.Resource Clock fresh; }',
      });
      assert.match(refusal(files, XML, 'id="d‸isk"'), /Till\.java:5:\d+ asks for a bean named 'fresh'/);
      assert.match(
        refusal(withClasses(`${DISK}<bean class="app.Shop" autowire="byName"/>`), XML, 'id="d‸isk"', 'clock'),
        /would get this one/,
      );
    });

    it('a name that Spring itself looks up', () => {
      assert.match(refusal(withClasses('<bean id="localeResolver" class="app.Clock"/>'), XML, 'id="l‸'), /Spring itself/);
    });

    it('a name that no bean has', () =>
      assert.match(refusal(withClasses('<bean class="app.Shop" p:store-ref="gone"/>'), XML, 'g‸one'), /No bean is named 'gone'/));
  });
});
