import assert from 'node:assert/strict';
import type { Place } from '../../src/base/place';
import type { Project } from '../../src/project/analysis';
import { pathOf } from './project';

/**
 * Finds text. Marks narrow the match: `ref="«dao»"` is the span of `dao` there, and `ref="d‸ao"` an empty span
 * inside it. `occurrence` counts from 0.
 */
export function spanIn(text: string, marked: string, occurrence = 0) {
  const needle = marked.replace(/[«»‸]/g, '');
  let at = -1;
  for (let count = 0; count <= occurrence; count++) {
    at = text.indexOf(needle, at + 1);
    assert.ok(at >= 0, `The text has no occurrence ${occurrence} of ${JSON.stringify(needle)}`);
  }
  if (marked.includes('‸')) return { start: at + marked.indexOf('‸'), end: at + marked.indexOf('‸') };
  if (marked.includes('«')) return { start: at + marked.indexOf('«'), end: at + marked.indexOf('»') - 1 };
  return { start: at, end: at + needle.length };
}

export function placeOf(project: Project, file: string, marked: string, occurrence = 0): Place {
  const path = pathOf(file, project.root);
  return { file: path, ...spanIn(project.text(path) ?? assert.fail(`The project has no file ${file}`), marked, occurrence) };
}

export function positionOf(project: Project, file: string, marked: string, occurrence = 0) {
  return project.rangeOf(placeOf(project, file, marked, occurrence)).start;
}

export function textAt(project: Project, place: Place) {
  return project.text(place.file)?.slice(place.start, place.end);
}

/** Replaces text as an editor would, without saving. */
export function edit(project: Project, file: string, marked: string, replacement: string) {
  const place = placeOf(project, file, marked);
  const text = project.text(place.file) ?? '';
  project.setText(place.file, text.slice(0, place.start) + replacement + text.slice(place.end));
}
