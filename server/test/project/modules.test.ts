import assert from 'node:assert/strict';
import { projectOf, ROOT } from '../support/project';
import { classes, dependencies, pom, relative, seenFrom, sourcesOf } from './builds';

const onClasspath = (project, folder, location) =>
  relative(project, sourcesOf(project, folder).resources(location, { root: 'classpath' }).files);
const parent = (group, artifact, version = '1') =>
  `<parent><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></parent>`;
const plugin = (artifact, body) => `<build><plugins><plugin><artifactId>${artifact}</artifactId>${body}</plugin></plugins></build>`;

/** Modules, each with a class `<name>.Main` and a test class `<name>.Test`. */
function modules(buildFiles, buildFile = 'pom.xml') {
  return Object.assign(
    {},
    ...Object.entries(buildFiles).map(([name, body]) => ({
      [`${name}/${buildFile}`]: buildFile === 'pom.xml' ? pom(name, body) : body,
      ...classes(`${name}/src/main/java`, `${name}.Main`),
      ...classes(`${name}/src/test/java`, `${name}.Test`),
    })),
  );
}

describe('Maven modules', () => {
  it('see their dependencies, transitively, and no others', () => {
    const project = projectOf(modules({ web: dependencies('service'), service: dependencies('model'), model: '', other: '' }));
    assert.deepEqual(seenFrom(project, 'web/src/main/java', 'service.Main', 'model.Main', 'other.Main'), ['service.Main', 'model.Main']);
    assert.deepEqual(seenFrom(project, 'model/src/main/java', 'service.Main', 'web.Main'), []);
  });

  it('keep tests out of main, and share them only through a test-jar', () => {
    const project = projectOf(modules({ a: dependencies('b', 'c <type>test-jar</type><scope>test</scope>'), b: '', c: '' }));
    const all = ['a.Test', 'b.Main', 'b.Test', 'c.Test'];
    assert.deepEqual(seenFrom(project, 'a/src/main/java', ...all), ['b.Main']);
    assert.deepEqual(seenFrom(project, 'a/src/test/java', ...all), ['a.Test', 'b.Main', 'c.Test']);
  });

  it('pass on neither provided, optional nor excluded dependencies', () => {
    const exclusion = '<exclusions><exclusion><groupId>com.acme</groupId><artifactId>e</artifactId></exclusion></exclusions>';
    const project = projectOf(
      modules({
        a: dependencies(`b ${exclusion}`),
        b: dependencies('c <scope>provided</scope>', 'd <optional>true</optional>', 'e'),
        c: '',
        d: '',
        e: '',
      }),
    );
    assert.deepEqual(seenFrom(project, 'a/src/main/java', 'c.Main', 'd.Main', 'e.Main'), []);
    assert.equal(seenFrom(project, 'b/src/main/java', 'c.Main', 'd.Main', 'e.Main').length, 3);
  });

  it('inherit dependencies, managed scopes and properties', () => {
    const managed = `<dependencyManagement>${dependencies('b <classifier>tests</classifier><scope>test</scope>', 'c <scope>test</scope>')}</dependencyManagement>`;
    const project = projectOf({
      'pom.xml': pom('all', `<properties><v>4.3.30</v></properties>${dependencies('org.springframework:spring-context:${v}')}${managed}`),
      ...modules({ a: parent('com.acme', 'all') + dependencies('${project.groupId}:b', 'c'), b: '', c: '' }),
    });
    assert.deepEqual(seenFrom(project, 'a/src/main/java', 'b.Main', 'c.Main'), ['b.Main']);
    const { build } = sourcesOf(project, 'a/src/main/java');
    assert.deepEqual([build.springVersion, [...build.libraries]], [[4, 3], ['org.springframework:spring-context']]);
  });

  it('survive loops of parents, dependencies and properties', () => {
    const looping = '<properties><x>${y}${y}</x><y>${x}${x}</y></properties>';
    const project = projectOf(
      modules({ a: parent('com.acme', 'b') + looping + dependencies('b'), b: parent('com.acme', 'a') + dependencies('a') }),
    );
    assert.deepEqual(seenFrom(project, 'a/src/main/java', 'b.Main'), ['b.Main']);
  });

  for (const [boot, spring] of [
    ['1.5.22.RELEASE', [4, 3]],
    ['2.3.12', [5, 2]],
    ['2.7.18', [5, 3]],
    ['3.3.1', [6, 1]],
    ['4.0.3', [7, 0]],
  ]) {
    it(`take Spring ${spring.join('.')} from Boot ${boot}`, () => {
      const project = projectOf({ 'pom.xml': pom('a', parent('org.springframework.boot', 'spring-boot-starter-parent', boot)) });
      assert.deepEqual(sourcesOf(project, 'src/main/java').build.springVersion, spring);
    });
  }

  it('take a source file as it is written, even where a filtered copy of it is made', () => {
    const resources = '<resources><resource><directory>src/main/java</directory><filtering>true</filtering></resource></resources>';
    const project = projectOf({
      'pom.xml': pom('a', `<build>${resources}</build>`),
      ...classes('src/main/java', 'app.A'),
      'src/main/java/app/a.xml': '',
    });
    const { build } = sourcesOf(project, 'src/main/java');
    assert.deepEqual(
      ['app/a.xml', 'app/A.java'].map((file) => build.isFiltered(`${ROOT}/src/main/java/${file}`)),
      [true, false],
    );
  });

  it('honour source and resource directories, includes, target paths and filtering', () => {
    const resources = `<resources>
      <resource><directory>\${basedir}/conf</directory><targetPath>spring</targetPath><filtering>true</filtering><excludes><exclude>old/</exclude></excludes></resource>
      <resource><directory>code</directory><includes><include>**/*.xml</include></includes></resource></resources>`;
    const project = projectOf({
      'pom.xml': pom('a', `<build><sourceDirectory>code</sourceDirectory>${resources}</build>`),
      ...classes('code', 'app.A'),
      'code/app/a.xml': '',
      'code/app/a.txt': '',
      'conf/b.xml': '',
      'conf/old/c.xml': '',
    });
    assert.deepEqual(seenFrom(project, 'code', 'app.A'), ['app.A']);
    assert.deepEqual(onClasspath(project, 'code', 'classpath*:**/*'), ['code/app/a.xml', 'conf/b.xml']);
    assert.equal(project.classpathName(`${ROOT}/conf/b.xml`), 'spring/b.xml');
    assert.deepEqual(
      ['conf/b.xml', 'code/app/a.xml'].map((file) => sourcesOf(project, 'code').build.isFiltered(`${ROOT}/${file}`)),
      [true, false],
    );
  });

  it('take filter values from the default profile and from filter files', () => {
    const profile = (id, activation) => `<profile>${activation}<properties><env>${id}</env></properties></profile>`;
    const profiles = `<profiles>${profile('prod', '')}${profile('dev', '<activation><activeByDefault>true</activeByDefault></activation>')}</profiles>`;
    const project = projectOf({
      'pom.xml': pom('a', `${profiles}<build><filters><filter>\${env}.properties</filter></filters></build>`),
      'dev.properties': 'port=80',
    });
    assert.equal(sourcesOf(project, 'src/main/java').build.properties.get('port'), '80');
  });

  it('lay a war over another', () => {
    const project = projectOf({
      ...modules({ site: dependencies('base <type>war</type>'), base: '' }),
      'base/src/main/webapp/WEB-INF/a.xml': '',
      'base/src/main/webapp/WEB-INF/b.xml': '',
      'site/src/main/webapp/WEB-INF/b.xml': '',
    });
    const { files } = sourcesOf(project, 'site/src/main/java').resources('/WEB-INF/*.xml', { root: 'webapp' });
    assert.deepEqual(relative(project, files), ['base/src/main/webapp/WEB-INF/a.xml', 'site/src/main/webapp/WEB-INF/b.xml']);
  });

  it("know the compiler's arguments and processors", () => {
    const paths =
      '<annotationProcessorPaths><path><groupId>org.mapstruct</groupId><artifactId>mapstruct-processor</artifactId></path></annotationProcessorPaths>';
    const project = projectOf({
      'pom.xml': pom(
        'a',
        plugin('maven-compiler-plugin', `<configuration>${paths}<compilerArgs><arg>-Aa=b</arg></compilerArgs></configuration>`),
      ),
    });
    const { build } = sourcesOf(project, 'src/main/java');
    assert.deepEqual([build.compilerArguments, [...build.libraries]], [['-Aa=b'], ['org.mapstruct:mapstruct-processor']]);
  });
});

describe('Gradle modules', () => {
  it('see the projects that they depend on, by configuration', () => {
    const project = projectOf({
      'settings.gradle': 'include "a",\n  "b", "c"\ninclude ":d", "e"',
      ...modules(
        {
          a: 'dependencies {\n implementation project(":b")\n testImplementation(testFixtures(project(":d")))\n // api project(":e")\n}',
          b: 'dependencies { api projects.c; compileOnly project(path: ":e") }',
          c: '',
          d: '',
          e: '',
        },
        'build.gradle',
      ),
      ...classes('d/src/testFixtures/java', 'd.Fixture'),
    });
    const all = ['b.Main', 'c.Main', 'd.Fixture', 'e.Main'];
    assert.deepEqual(seenFrom(project, 'a/src/main/java', ...all), ['b.Main', 'c.Main']);
    assert.deepEqual(seenFrom(project, 'a/src/test/java', ...all), ['b.Main', 'c.Main', 'd.Fixture']);
  });

  it('take what the root script says about them', () => {
    const project = projectOf({
      'settings.gradle': 'include "a", "lib"\nproject(":lib").projectDir = file("modules/b")',
      'build.gradle': `ext { springVersion = '5.2.1' }
        subprojects { dependencies { implementation "org.springframework:spring-context:$springVersion" } }
        project(':a') { dependencies { implementation project(':lib') } }`,
      ...classes('a/src/main/java', 'a.A'),
      ...classes('modules/b/src/main/java', 'b.B'),
    });
    assert.deepEqual([seenFrom(project, 'a/src/main/java', 'b.B'), seenFrom(project, 'modules/b/src/main/java', 'a.A')], [['b.B'], []]);
    assert.deepEqual(sourcesOf(project, 'modules/b/src/main/java').build.springVersion, [5, 2]);
  });

  it('read version catalogs and convention plugins', () => {
    const project = projectOf({
      'gradle/libs.versions.toml': `[versions]\nboot = "3.4.1"\n[libraries]\nmy-batis = { module = "org.mybatis:mybatis", version = "3" }\nfeign = "io.feign:core:1"
[bundles]\nclients = [\n "feign",\n]\n[plugins]\nspring-boot = { id = "org.springframework.boot", version.ref = "boot" }`,
      'settings.gradle.kts': '',
      'buildSrc/src/main/kotlin/acme.java.gradle.kts': 'dependencies { implementation(group = "a", name = "b") }',
      'build.gradle.kts':
        'plugins {\n id("acme.java")\n alias(libs.plugins.spring.boot)\n}\ndependencies {\n implementation(libs.my.batis)\n api(libs.bundles.clients)\n}',
    });
    const { build } = sourcesOf(project, 'src/main/java');
    assert.deepEqual(
      [build.bootVersion, build.springVersion, [...build.libraries]],
      [
        [3, 4],
        [6, 2],
        ['org.mybatis:mybatis', 'io.feign:core', 'a:b'],
      ],
    );
  });

  it('read the Boot version from a property', () => {
    const project = projectOf({
      'gradle.properties': 'boot=2.5.0',
      'build.gradle': 'plugins { id "org.springframework.boot" version "${boot}" }',
    });
    assert.deepEqual(sourcesOf(project, 'src/main/java').build.bootVersion, [2, 5]);
  });

  it('honour source sets', () => {
    const project = projectOf({
      'build.gradle':
        'sourceSets {\n main { java { srcDirs = ["code"] } }\n test.java.srcDir "checks"\n}\nsourceSets.main.resources.srcDirs += "conf"',
      ...classes('code', 'app.A'),
      ...classes('checks', 'app.B'),
      ...classes('src/integrationTest/java', 'app.C'),
      'conf/a.xml': '',
    });
    assert.deepEqual(seenFrom(project, 'code', 'app.A', 'app.B', 'app.C'), ['app.A']);
    assert.deepEqual(onClasspath(project, 'checks', 'a.xml'), ['conf/a.xml']);
  });
});

describe('projects without Maven or Gradle', () => {
  it('find their roots from the packages', () => {
    const project = projectOf({
      ...classes('src', 'app.A'),
      ...classes('test', 'app.ATest'),
      'src/a.xml': '',
      'config/b.xml': '',
      'WebContent/WEB-INF/c.xml': '',
    });
    assert.deepEqual(seenFrom(project, 'src', 'app.A', 'app.ATest'), ['app.A']);
    assert.deepEqual(seenFrom(project, 'test', 'app.A', 'app.ATest'), ['app.A', 'app.ATest']);
    assert.deepEqual(onClasspath(project, 'src', 'classpath*:*.xml'), ['src/a.xml', 'config/b.xml']);
    assert.equal(sourcesOf(project, 'src').resources('/WEB-INF/c.xml', { root: 'webapp' }).files.length, 1);
  });

  it('may keep everything in one folder', () => {
    const project = projectOf({ 'A.java': 'package app; class A {}', 'beans.xml': '' });
    assert.deepEqual([seenFrom(project, '.', 'app.A'), onClasspath(project, '.', 'beans.xml')], [['app.A'], ['beans.xml']]);
  });

  it("follow Eclipse's .classpath", () => {
    const entry = (kind, path) => `<classpathentry kind="${kind}" path="${path}"/>`;
    const project = projectOf({
      'web/.classpath': `<classpath>${entry('src', 'code')}${entry('src', '/core')}${entry('lib', 'jars/spring-beans-3.2.1.jar')}</classpath>`,
      'core/.classpath': `<classpath>${entry('src', 'src')}</classpath>`,
      ...classes('web/code', 'web.A'),
      ...classes('core/src', 'core.B'),
      'web/jars/spring-beans-3.2.1.jar': '',
    });
    assert.deepEqual([seenFrom(project, 'web/code', 'core.B'), seenFrom(project, 'core/src', 'web.A')], [['core.B'], []]);
    assert.deepEqual(sourcesOf(project, 'web/code').build.springVersion, [3, 2]);
  });

  it('join folders whose packages differ', () => {
    const project = projectOf({ ...classes('web/src', 'shop.web.A'), ...classes('core/src', 'shop.core.B'), 'conf/a.xml': '' });
    assert.deepEqual(
      [seenFrom(project, 'web/src', 'shop.core.B'), onClasspath(project, 'web/src', 'a.xml')],
      [['shop.core.B'], ['conf/a.xml']],
    );
  });

  it('give each lesson its own files', () => {
    const project = projectOf({ ...classes('one/src', 'app.A'), ...classes('two/src', 'app.A'), 'one/src/a.xml': '', 'two/src/a.xml': '' });
    assert.deepEqual(onClasspath(project, 'two/src', 'classpath*:a.xml'), ['two/src/a.xml']);
  });

  it('keep neighbouring applications apart', () => {
    const project = projectOf({ ...classes('one/src/main/java', 'app.A'), ...classes('two/src/main/java', 'app.B') });
    assert.deepEqual(seenFrom(project, 'one/src/main/java', 'app.A', 'app.B'), ['app.A']);
  });
});
