import assert from 'node:assert/strict';
import { CODES } from '../../src/base/problem';
import { fixesFor } from '../../src/features/fixes';
import type { Project } from '../../src/project/analysis';
import { readCases } from '../support/cases';
import { beans, pathOf, projectOf } from '../support/project';
import { apply, BEANS, javaApp, shownProblems, type Texts, xmlApp } from './support';

const messagesOf = (project: Project) => shownProblems(project).map(({ code, message }) => `${code}: ${message}`);

describe('fixes of the failing cases', () => {
  const preferredFor = new Set<string>();

  for (const { name, files } of readCases().filter(({ expected }) => expected.length)) {
    it(`${name}: the preferred fix and the suppression each end the finding, and bring no other`, () => {
      const project = projectOf(files);
      const before = messagesOf(project);
      const choices = shownProblems(project).flatMap((problem, index) =>
        fixesFor(project, problem).map((fix) => ({ problem, index, fix })),
      );
      for (const { problem, index, fix } of choices.filter(({ fix }) => fix.isPreferred || fix.title.startsWith('Suppress'))) {
        const changed = apply(project, fix);
        const others = before.toSpliced(index, 1);
        assert.deepEqual(
          messagesOf(project).filter((each) => !others.includes(each)),
          [],
          fix.title,
        );
        for (const file of Object.keys(changed)) project.setText(pathOf(file), undefined);
        if (fix.isPreferred) preferredFor.add(problem.code);
      }
    });
  }

  it('has met a preferred fix for each code of wiring', () => {
    assert.deepEqual(
      CODES.slice(0, CODES.indexOf('malformed-xml')).filter((code) => !preferredFor.has(code) && code !== 'unknown-scope'),
      [],
    );
  });
});

describe('fixes in half-typed files', () => {
  /** Asks for every fix in each prefix of a file. Unless it says so, a fix takes no text away. */
  function assertSafeInPrefixes(files: Texts, file: string, from: string) {
    const project = projectOf(files);
    const whole = files[file];
    let count = 0;
    for (let length = whole.indexOf(from); length <= whole.length; length++) {
      project.setText(pathOf(file), whole.slice(0, length));
      for (const { title, edits } of shownProblems(project).flatMap((problem) => fixesFor(project, problem))) {
        for (const { place } of edits) {
          const text = project.text(place.file) ?? '';
          assert.ok(place.start >= 0 && place.start <= place.end && place.end <= text.length, title);
          if (!/^(Change|Remove|Do not)/.test(title)) assert.match(text.slice(place.start, place.end), /^\s*(\/>)?$/, title);
        }
        count++;
      }
    }
    assert.ok(count > 0);
  }

  it('are safe in every prefix of a bean file', () =>
    assertSafeInPrefixes(
      xmlApp(
        beans(
          '<bean id="a" class="app.Shop" depends-on="a, dsik">\n  <property name="store" ref=\'store\'/>\n</bean>\n<bean id="disk" class="app.Store"/>',
        ),
      ),
      BEANS,
      '<bean id',
    ));

  it('are safe in every prefix of a class', () =>
    assertSafeInPrefixes(
      javaApp({
        Disk: 'class Disk implements Store {}',
        Config:
          '@Configuration @DependsOn({"config", "x"})\nclass Config {\n  @Autowired Store store;\n  @Bean String name(@Qualifier("a") Store one) { return ""; }\n}',
      }),
      'src/main/java/app/Config.java',
      '@Configuration',
    ));
});
