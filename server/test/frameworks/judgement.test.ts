import assert from 'node:assert/strict';
import { projectOf } from '../support/project';
import { beanFile, bootProject, faults, java, needing, pom, xmlProject } from './support';

const library = (declarations, more = {}) => projectOf({ 'pom.xml': pom(), ...java(declarations), ...more });
const STORE = 'public interface Store {}';

describe('in a library, where anything may exist', () => {
  const withStore = (implementation: string, more = {}) =>
    library({ Store: STORE, DiskStore: implementation, User: needing('Store'), ...more });

  it('an interface that is left to its users is no fault', () => {
    assert.deepEqual(faults(library({ Store: STORE, User: needing('Store') })), []);
  });

  it('a forgotten stereotype is a warning that names the class', () => {
    const project = withStore('public class DiskStore implements Store {}');
    assert.deepEqual(faults(project), ['warning unsatisfied-dependency needed0']);
    assert.match(
      project.analysis().problems.find(({ severity }) => severity === 'warning').message,
      /DiskStore would fit, but it has no stereotype/,
    );
  });

  it('a class that code makes by hand is no forgotten component', () => {
    assert.deepEqual(
      faults(
        withStore('public class DiskStore implements Store {}', { Setup: 'class Setup { Store make() { return new DiskStore(); } }' }),
      ),
      [],
    );
  });

  it('a component that is abstract is a warning', () => {
    assert.deepEqual(faults(withStore('@Service public abstract class DiskStore implements Store {}')), [
      'warning unsatisfied-dependency needed0',
    ]);
  });

  const referringTo = (name: string) =>
    projectOf({
      'pom.xml': pom('<modules><module>one</module><module>two</module></modules>'),
      'one/pom.xml': pom('', 'one'),
      'two/pom.xml': pom('', 'two'),
      'one/src/main/resources/one.xml': beanFile('<bean id="orderStore" class="java.lang.Object"/>'),
      'two/src/main/resources/two.xml': beanFile(`<util:list id="all"><ref bean="${name}"/></util:list>`),
    });

  it("a name that is nearly another module's is a warning", () => {
    for (const name of ['orderStroe', 'orderStoreOld']) assert.deepEqual(faults(referringTo(name)), [`warning unresolved-ref ${name}`]);
  });

  it('a name that is meant to differ is left alone', () => {
    for (const name of ['orderStore', 'orderStore2', 'orderStoreProxy', 'orderStore.input', 'mailSender'])
      assert.deepEqual(faults(referringTo(name)), [], name);
  });
});

describe('the rest of the project excuses', () => {
  it('a class or a resource of another module, in a file that nothing loads', () => {
    const project = projectOf({
      'pom.xml': pom('<modules><module>one</module><module>two</module></modules>'),
      'one/pom.xml': pom('', 'one'),
      'two/pom.xml': pom('', 'two'),
      ...java({ Codec: '@Component public class Codec {}' }, 'one/'),
      ...java({ Other: 'public class Other {}' }, 'two/'),
      'one/src/main/resources/db.properties': '',
      'two/src/main/resources/two.xml': beanFile(
        '<bean class="app.Codec"/><bean class="app.Gone"/><context:property-placeholder location="classpath:db.properties"/>',
      ),
    });
    assert.deepEqual(faults(project), ['warning unknown-class app.Gone']);
  });

  it('a class literal from a package that the project shares with a jar', () => {
    assert.deepEqual(
      faults(bootProject({}, '@org.springframework.context.annotation.Import(Server.class)', java({ Client: 'class Client {}' }))),
      [],
    );
  });

  it('a conditional bean that needs what its users supply', () => {
    const condition = '@org.springframework.boot.autoconfigure.condition.ConditionalOnBean(name = "rules")';
    assert.deepEqual(faults(bootProject({ Store: STORE, User: `${condition} ${needing('Store')}` })), []);
  });

  it('a tie that an unseen bean settles by its name', () => {
    const stores = { Store: STORE, Disk: '@Component class Disk implements Store {}', Tape: '@Component class Tape implements Store {}' };
    const withList = (body: string) =>
      bootProject(
        { ...stores, User: '@Service class User { @Autowired Store cloud; }' },
        '@org.springframework.context.annotation.ImportResource("classpath:beans.xml")',
        { 'src/main/resources/beans.xml': beanFile(body) },
      );
    assert.deepEqual(faults(withList('<util:list><ref bean="cloud"/></util:list>')), []);
    assert.deepEqual(faults(withList('')), ['error ambiguous-autowire cloud']);
    const starter =
      '<dependencies><dependency><groupId>io.acme</groupId><artifactId>cloud-starter</artifactId></dependency></dependencies>';
    assert.deepEqual(faults(bootProject({ ...stores, User: '@Service class User { @Autowired Store cloud; }' }, '', {}, starter)), []);
  });
});

describe('a registrar that cannot be followed', () => {
  it('may register the classes that bear the annotation which it names, and no others', () => {
    const project = bootProject(
      {
        Job: '@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) public @interface Job {}',
        Jobs: `public class Jobs implements org.springframework.context.annotation.ImportBeanDefinitionRegistrar {
        public void registerBeanDefinitions(org.springframework.core.type.AnnotationMetadata on, org.springframework.beans.factory.support.BeanDefinitionRegistry registry) {
          new io.acme.Scanner(registry).take(Job.class);
        } }`,
        Export: '@Job public class Export {}',
        Cleanup: 'public class Cleanup {}',
        User: needing('Export', 'Cleanup'),
      },
      '@org.springframework.context.annotation.Import(Jobs.class)',
    );
    assert.deepEqual(faults(project), ['error unsatisfied-dependency needed1']);
  });
});

describe('the advice on a class that would fit', () => {
  const adviceIn = (project) => project.analysis().problems.find(({ severity }) => severity === 'error').message;

  it('starts with the class that a scan covers', () => {
    const project = xmlProject('<context:component-scan base-package="app.shop"/>', {
      Store: STORE,
      'archive.TapeStore': '@Repository public class TapeStore implements app.Store {}',
      'shop.DiskStore': 'public class DiskStore implements app.Store {}',
      'shop.User': needing('app.Store'),
    });
    assert.match(adviceIn(project), /DiskStore would fit, but it has no stereotype/);
  });

  it('says how to enable a class of properties', () => {
    const settings = '@org.springframework.boot.context.properties.ConfigurationProperties("shop") public class Settings {}';
    assert.match(adviceIn(bootProject({ Settings: settings, User: needing('Settings') })), /@EnableConfigurationProperties/);
  });
});
