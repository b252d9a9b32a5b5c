import assert from 'node:assert/strict';
import { applyBaseline, formatBaseline, InvalidBaseline, parseBaseline } from '../../src/project/baseline';
import { edit } from '../support/places';
import { beans, findings, projectOf } from '../support/project';
import { classes, main } from './builds';

const BEANS = 'src/main/resources/beans.xml';
const needing = (name) => `<bean class="java.lang.Object"\n depends-on="${name}"/>`;
const xmlProject = (body) => projectOf({ 'src/main/java/app/Main.java': main('beans.xml'), [BEANS]: beans(body) });
const atFault = (project) => findings(project).map((finding) => finding.split(' ').at(-1));

describe('suppression in XML', () => {
  const scenarios = {
    'before the element': `<!-- beanlens-ignore -->\n${needing('one')}`,
    'with codes and a reason': `<!-- beanlens-ignore unknown-class, unresolved-ref: the server provides it -->\n\n<!-- more -->\n${needing('one')}`,
    'on the same line': `<!-- beanlens-ignore --> ${needing('one')}`,
    'at the end of the line': `${needing('one')} <!-- beanlens-ignore -->`,
    'in the words of IntelliJ': `<!--suppress SpringXmlModelInspection -->\n${needing('one')}`,
  };
  for (const [where, body] of Object.entries(scenarios)) {
    it(`works ${where}, and no further`, () => assert.deepEqual(atFault(xmlProject(`${body}\n${needing('two')}`)), ['two']));
  }

  it('leaves other codes alone', () => {
    assert.deepEqual(atFault(xmlProject(`<!-- beanlens-ignore unknown-class -->\n${needing('one')}`)), ['one']);
  });
});

describe('suppression in Java', () => {
  function remaining(onField, onClass = '') {
    const project = projectOf({
      ...classes('src/main/java', 'app.One', 'app.Two'),
      'src/main/java/app/Main.java': main('beans.xml'),
      [BEANS]: beans('<context:annotation-config/><bean class="app.Shop"/>'),
      'src/main/java/app/Shop.java': `package app;\nimport org.springframework.beans.factory.annotation.Autowired;\n${onClass}
class Shop {\n  ${onField}\n  @Autowired\n  One one;\n  @Autowired Two two;\n}`,
    });
    return atFault(project).map((text) => text.toLowerCase());
  }

  for (const mark of [
    '// beanlens-ignore',
    '/* beanlens-ignore unsatisfied-dependency */',
    '// beanlens-ignore -- comes from the agent',
    '/**\n   * beanlens-ignore\n   */',
    '@SuppressWarnings("beanlens")',
    '@SuppressWarnings({"unused", "beanlens:unsatisfied-dependency"})',
    '@SuppressWarnings("SpringJavaInjectionPointsAutowiringInspection")',
  ]) {
    it(`works with ${mark.replace(/\s+/g, ' ')}`, () => {
      assert.deepEqual(remaining(mark), ['two']);
      assert.deepEqual(remaining('', mark), []);
    });
  }

  for (const mark of [
    '@SuppressWarnings("beanlens:unresolved-ref")',
    '@SuppressWarnings("unchecked") // see beanlens-ignore',
    '// beanlens-ignored',
  ]) {
    it(`is not ${mark}`, () => assert.deepEqual(remaining(mark), ['one', 'two']));
  }
});

describe('a baseline', () => {
  function afterEdit(marked, replacement) {
    const project = xmlProject(`${needing('one')}\n${needing('two')}`);
    const baseline = parseBaseline('baseline.json', formatBaseline(project, project.analysis().problems));
    edit(project, BEANS, marked, replacement);
    const { problems, accepted, mended } = applyBaseline(project, project.analysis().problems, baseline);
    return { fresh: problems.length, accepted, mended };
  }

  it('accepts its problems after lines have moved', () =>
    assert.deepEqual(afterEdit('‸<bean ', '\n\n'), { fresh: 0, accepted: 2, mended: 0 }));
  it('does not accept one more of the same', () =>
    assert.deepEqual(afterEdit('‸<bean ', needing('two')), { fresh: 1, accepted: 2, mended: 0 }));
  it('tells a mended problem from a new one', () => assert.deepEqual(afterEdit('"«one»"', 'three'), { fresh: 1, accepted: 1, mended: 1 }));

  for (const [text, message] of [
    ['{', /not valid JSON/],
    ['{"version":2}', /has version 2/],
    ['null', /not a baseline/],
    ['{"version":1,"problems":[1]}', /not a baseline/],
  ]) {
    it(`is refused by name where it is ${text}`, () => {
      assert.throws(
        () => parseBaseline('old.json', text),
        (error) => error instanceof InvalidBaseline && message.test(error.message) && error.message.includes('old.json'),
      );
    });
  }
});
