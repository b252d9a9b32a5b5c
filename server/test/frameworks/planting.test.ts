import assert from 'node:assert/strict';
import { chooseFaults, injectionFigures, problemsWith } from '../../../test-fixtures/planting/planting.mjs';
import { faults, xmlProject } from './support';

describe('the fault planter', () => {
  const shop = () =>
    xmlProject(
      `<context:component-scan base-package="app"/>
    <bean id="printer" class="app.Printer"/>
    <bean id="receipts" class="app.Receipts"><property name="printer" ref="printer"/></bean>`,
      {
        Store: 'public interface Store {}',
        DiskStore: '@Repository public class DiskStore implements Store {}',
        Till: '@Service public class Till { @Autowired Store store; }',
        Printer: 'public class Printer {}',
        Receipts: 'public class Receipts { public void setPrinter(Printer printer) {} }',
      },
    );

  it('plants each kind, sees each caught, and leaves the project as it was', () => {
    const project = shop();
    const planted = chooseFaults(project, { seed: 1, count: 5 });
    assert.deepEqual(
      planted.map(({ kind }) => kind),
      ['misspelt', 'stereotype', 'rival', 'cycle', 'cycle', 'abstract', 'abstract', 'abstract'],
    );
    for (const fault of planted)
      assert.ok(
        problemsWith(project, fault, new Set()).some(({ code }) => fault.codes.includes(code)),
        `${fault.kind} ${fault.where}`,
      );
    assert.deepEqual(faults(project), []);
    assert.deepEqual(injectionFigures(project), { points: 1, resolved: 1 });
  });

  it('plants the same faults for the same seed', () => {
    assert.deepEqual(chooseFaults(shop(), { seed: 7, count: 1 }), chooseFaults(shop(), { seed: 7, count: 1 }));
  });
});
