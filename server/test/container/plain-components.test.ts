import assert from 'node:assert/strict';
import fc from 'fast-check';
import { loudProblems, scannedApplication, startedBy, verdicts } from './support';

/** It changes nothing for Spring, but is more than a plain component has. */
const UNUSUAL = '@DependsOn({})';
const COUNT = 5;

const wanted = fc.oneof(
  { weight: 5, arbitrary: fc.nat(COUNT - 1).map((at) => `Part${at}`) },
  fc.constantFrom(
    'Role',
    'List<Role>',
    'Optional<Role>',
    'ObjectProvider<Role>',
    '@Lazy Role',
    '@Qualifier("part1") Role',
    'BeanFactory',
    'Missing',
  ),
);
const part = fc.record({
  hasRole: fc.boolean(),
  parameters: fc.array(wanted, { maxLength: 1 }),
  fields: fc.array(fc.tuple(fc.constantFrom('@Autowired', '@Autowired', '@Autowired(required = false)'), wanted), { maxLength: 3 }),
});

function wiringOf(parts, mark) {
  const sources = parts.map(({ hasRole, parameters, fields }, at) => {
    const members = fields.map(([annotation, type], index) => `${annotation} ${type} part${index};`);
    const constructor = `Part${at}(${parameters.map((type) => `${type} given`)}) {}`;
    return `@Component ${mark.padEnd(UNUSUAL.length)} class Part${at} ${hasRole ? 'implements Role' : ''} { ${constructor} ${members.join(' ')} }`;
  });
  const { contexts, problems } = scannedApplication([...sources, 'interface Role {}', 'class Missing {}']).analysis();
  const { beans, injections } = contexts[0].wiring;
  const nameOf = ({ name }) => name;
  return {
    problems: problems.map(({ code, severity, message, place, chain }) => [code, severity, message, place, chain]),
    edges: beans.map(({ edges }) =>
      edges.map(({ to, kind, place, choice, rivals }) => [to.name, kind, place, choice, rivals?.map(nameOf)]),
    ),
    injections: injections.map(({ point, outcome, beans: given }) => [point.place, outcome, given.map(nameOf)]),
  };
}

describe('a plain component', () => {
  it('is wired and blamed as any other is', () => {
    fc.assert(
      fc.property(fc.array(part, { minLength: COUNT, maxLength: COUNT }), (parts) => {
        assert.deepEqual(wiringOf(parts, ''), wiringOf(parts, UNUSUAL));
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('may head a chain of 20,000, and a cycle of them is reported once', () => {
    const LONG = 20_000;
    const links = (end) =>
      Array.from({ length: LONG }, (_, at) => `@Component class L${at} { L${at}(${at + 1 < LONG ? `L${at + 1} next` : end}) {} }`).join(
        '\n',
      );
    assert.deepEqual(verdicts(scannedApplication([links('')])), []);
    assert.deepEqual(
      loudProblems(scannedApplication([links('L0 first')])).map(({ code }) => code),
      ['circular-reference'],
    );
  });

  it('is one bean where a class imports it too', () => {
    const project = startedBy('new AnnotationConfigApplicationContext(Setup.class)', [
      '@Configuration @ComponentScan @Import(Till.class) class Setup { @Autowired Till till; }',
      '@Component class Till {}',
    ]);
    const names = project.analysis().contexts[0].wiring.beans.map(({ name }) => name);
    assert.deepEqual(names, ['setup', 'till']);
  });

  it('is not taken for one where a supertype has a bean method or looks a bean up', () => {
    const project = scannedApplication([
      'interface Maker { @Bean default Cash cash() { return new Cash(); } }',
      'class Base { BeanFactory factory; void find() { factory.getBean("nothing"); } }',
      'class Cash {}',
      '@Component class Till implements Maker {}',
      '@Component class Shop extends Base { @Autowired Cash cash; }',
    ]);
    assert.deepEqual(verdicts(project), ['warning unresolved-ref nothing']);
  });
});
