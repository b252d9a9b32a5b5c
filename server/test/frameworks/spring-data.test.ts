import assert from 'node:assert/strict';
import { bootProject, faults, givenTo, needing, wiringOf, xmlProject } from './support';

const ORDERS = 'public interface Orders extends JpaRepository<String, Long> {}';

describe('Spring Data', () => {
  it("finds repositories below Boot's main class", () => {
    const project = bootProject({
      'shop.Orders': ORDERS,
      Base: '@NoRepositoryBean public interface Base<T> extends CrudRepository<T, Long> {}',
      Items: '@Repository("stock") public interface Items extends Base<Integer> {}',
      Notes: '@RepositoryDefinition(domainClass = String.class, idClass = Long.class) public interface Notes {}',
      User: needing('app.shop.Orders', 'Base<Integer>', 'Notes'),
    });
    assert.deepEqual(faults(project), []);
    assert.deepEqual(givenTo(project, 'user'), ['orders', 'stock', 'notes']);
    assert.equal(wiringOf(project).bean('base'), undefined);
  });

  it('reports a repository outside the packages of its store, and leaves other stores to Boot', () => {
    const project = bootProject(
      {
        Orders: ORDERS,
        'jpa.Items': 'public interface Items extends JpaRepository<String, Long> {}',
        Notes: 'public interface Notes extends MongoRepository<String, Long> {}',
        User: needing('Orders', 'app.jpa.Items', 'Notes'),
      },
      '@EnableJpaRepositories("app.jpa")',
    );
    assert.deepEqual(faults(project), ['error unsatisfied-dependency needed0']);
  });

  it('makes a bean of a custom fragment, and checks what it needs', () => {
    const project = bootProject({
      Search: 'public interface Search {}',
      SearchImpl: 'public class SearchImpl implements Search { @Autowired Index index; }',
      Index: 'public class Index {}',
      Orders: 'public interface Orders extends JpaRepository<String, Long>, Search {}',
    });
    assert.deepEqual(faults(project), ['error unsatisfied-dependency index']);
  });

  it('leaves out a repository whose profile is off', () => {
    const project = bootProject({ Orders: `@Profile("jpa") ${ORDERS}` });
    assert.deepEqual(
      wiringOf(project).absent.map(({ names, why }) => [...names, why]),
      [['orders', 'profile']],
    );
  });

  it('reads the namespace, with its references', () => {
    const project = xmlProject(
      '<jpa:repositories base-package="app" transaction-manager-ref="tx"/><context:component-scan base-package="app"/>',
      { Orders: ORDERS, User: needing('Orders') },
    );
    assert.deepEqual(faults(project), ['error unresolved-ref tx']);
    assert.deepEqual(givenTo(project, 'user'), ['orders']);
  });
});
