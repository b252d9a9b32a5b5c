import assert from 'node:assert/strict';
import { applyEdits } from '../../src/features/edit';
import { type Fix, fixesFor } from '../../src/features/fixes';
import type { Project } from '../../src/project/analysis';
import { findings, pathOf, projectOf, ROOT } from '../support/project';

export type Texts = Record<string, string>;

export function shownProblems(project: Project) {
  return project.analysis().problems.filter(({ severity }) => severity !== 'information');
}

/** Applies a fix as an editor would, and gives the new text of each file that it changed. */
export function apply(project: Project, { edits }: Fix): Texts {
  const changed: Texts = {};
  for (const file of new Set(edits.map(({ place }) => place.file))) {
    const own = edits.filter(({ place }) => place.file === file).toSorted((a, b) => a.place.start - b.place.start);
    own.slice(1).forEach(({ place }, i) => assert.ok(own[i].place.end <= place.start, 'Edits overlap'));
    changed[file.slice(project.root.length + 1)] = applyEdits(project.text(file) ?? assert.fail(`No file ${file}`), own);
  }
  for (const [file, text] of Object.entries(changed)) project.setText(pathOf(file, project.root), text);
  return changed;
}

function fixesIn(project: Project) {
  const problem = shownProblems(project).find(({ code }) => code !== 'malformed-xml');
  return fixesFor(project, problem ?? assert.fail('The project has no problem'));
}

/** The titles for the first problem, but for suppression. A star marks the preferred one. */
export function titles(files: Texts) {
  return fixesIn(projectOf(files))
    .filter(({ title }) => !title.startsWith('Suppress'))
    .map(({ title, isPreferred }) => (isPreferred ? '*' : '') + title);
}

/** One side of a text in which `«old→new»` marks a change, and `«new»` an insertion. */
function side(files: Texts, which: 'before' | 'after', lineEnd: string): Texts {
  const pick = (_: string, old = '', added: string) => (which === 'before' ? old : added);
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [file, text.replace(/«(?:([^»→]*)→)?([^»]*)»/g, pick).replaceAll('\n', lineEnd)]),
  );
}

export function unfixed(files: Texts) {
  return side(files, 'before', '\n');
}

/**
 * Applies the fix of that title to the first problem, with each kind of line end. Every file must come out as marked,
 * byte for byte, and only the `remaining` codes may be left.
 */
export function assertFix(title: string, files: Texts, remaining: string[] = []) {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    const before = side(files, 'before', lineEnd);
    const project = projectOf(before);
    const fixes = fixesIn(project);
    const fix = fixes.find((each) => each.title === title.replace(/^\*/, ''));
    assert.ok(fix, `No fix "${title}" for ${findings(project)} among: ${fixes.map((each) => each.title).join('; ')}`);
    if (title.startsWith('*')) assert.ok(fix.isPreferred, `"${title}" is not preferred`);
    assert.ok(fix.edits.every(({ place }) => place.file.startsWith(ROOT)));
    assert.deepEqual({ ...before, ...apply(project, fix) }, side(files, 'after', lineEnd));
    assert.deepEqual(
      shownProblems(project).map(({ code }) => code),
      remaining,
      findings(project).join('\n'),
    );
  }
}

export const BEANS = 'src/main/resources/beans.xml';

/** Java files by class name, in the package `app` unless the name says otherwise. */
export function java(classes: Texts): Texts {
  return Object.fromEntries(
    Object.entries(classes).map(([name, text]) => {
      const path = name.includes('/') ? name : `app/${name}`;
      return [`src/main/java/${path}.java`, `package ${path.replace(/\/\w+$/, '').replaceAll('/', '.')};\n${text}\n`];
    }),
  );
}

export function started(expression: string): Texts {
  return java({ Main: `class Main { Object context = null; void run() { new org.springframework.context.${expression}; } }` });
}

/** An application of one bean file, with a shop that takes a store. */
export function xmlApp(xml: string, classes: Texts = {}): Texts {
  return {
    ...started('support.ClassPathXmlApplicationContext("beans.xml")'),
    ...java({
      Store: 'public interface Store {}',
      Disk: 'public class Disk implements Store {}',
      Shop: 'public class Shop {\n  public void setStore(Store store) {}\n}',
      ...classes,
    }),
    [BEANS]: xml,
  };
}

export const SPRING = {
  Autowired: 'import org.springframework.beans.factory.annotation.Autowired;',
  Qualifier: 'import org.springframework.beans.factory.annotation.Qualifier;',
  Component: 'import org.springframework.stereotype.Component;',
  /** All of the above, and the annotations of `org.springframework.context`. */
  all: ['beans.factory.annotation', 'context.annotation', 'stereotype'].map((each) => `import org.springframework.${each}.*;`).join('\n'),
};

/** An application that scans `app`. A class that imports nothing gets all of Spring's annotations. */
export function javaApp(classes: Texts): Texts {
  const imported = Object.entries(classes).map(([name, text]) => [name, text.includes('import ') ? text : `${SPRING.all}\n${text}`]);
  return {
    ...started('annotation.AnnotationConfigApplicationContext("app")'),
    ...java({ Store: 'public interface Store {}', ...Object.fromEntries(imported) }),
  };
}
