import assert from 'node:assert/strict';
import { Snapshot } from '../../src/features/snapshot';
import { pathOf, projectOf } from '../support/project';
import { application, java, SCAN } from './support';

describe('a snapshot', () => {
  it('gives the same facts for the first few files and beans, which it searches for, as for those that it indexes', () => {
    const numbers = Array.from({ length: 10 }, (_, at) => at);
    const part = (at) => `@Component class Part${at} { @Autowired @Qualifier("part${(at + 1) % 10}") Object next; }`;
    const snapshot = new Snapshot(projectOf(application(SCAN, Object.fromEntries(numbers.map((at) => [`Part${at}`, part(at)])))));
    for (const at of [...numbers, 0]) {
      const inFile = (kind) => snapshot.inFile(kind, pathOf(java(`Part${at}`))).map(({ item }) => item);
      const [bean, ...others] = inFile('beans');
      const next = `part${(at + 1) % 10}`;
      assert.deepEqual(
        {
          beans: [bean.name, others.length],
          mentions: inFile('mentions').map(({ name }) => name.text),
          injections: inFile('injections').map(({ beans }) => beans[0].name),
          uses: snapshot.usesOf(bean).map(({ item }) => item.from.name),
        },
        { beans: [`part${at}`, 0], mentions: [next], injections: [next], uses: [`part${(at + 9) % 10}`] },
      );
    }
  });
});
