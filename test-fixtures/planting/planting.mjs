// Plants faults in a project, one at a time and in memory, and sees whether each is reported.
import { placeKey } from '../../server/src/base/place.ts';
import { FAULTS } from './faults.mjs';
import { survey } from './survey.mjs';

/** A generator of numbers from 0 up to 1 that depends on its key alone. */
function randomFrom(key) {
  let state = [...key].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 2166136261);
  return () => {
    state = Math.imul(state ^ (state >>> 15), 2246822507) + 0x9e3779b9;
    return ((state ^ (state >>> 13)) >>> 0) / 2 ** 32;
  };
}

/** Up to `count` sites of each kind, drawn evenly from all that the sources have. */
export function chooseFaults(project, { seed, count, kinds }) {
  const found = survey(project);
  return FAULTS.filter(({ kind }) => !kinds || kinds.includes(kind)).flatMap(({ kind, codes, sitesIn }) => {
    const sites = new Map(sitesIn(found, project).map((site) => [placeKey(site.place), site]));
    const random = randomFrom(`${seed} ${kind}`);
    const drawn = [...sites.values()]
      .map((site) => ({ site, order: random() }))
      .sort((a, b) => a.order - b.order)
      .slice(0, count);
    return drawn.map(({ site: { place, edits } }) => {
      const where = `${place.file.slice(project.root.length + 1)}:${project.rangeOf(place).start.line + 1}`;
      return { kind, codes, where, edits: edits(randomFrom(`${seed} ${where}`)) };
    });
  });
}

export const reported = (project) => project.analysis().problems.filter(({ severity }) => severity !== 'information');

/** Offsets move with an edit, so a problem is known by its words. */
export const identityOf = ({ code, place, message }) => `${code} ${place.file} ${message}`;

/** The errors and warnings that a fault brings. `before` holds the identities of those that were there. */
export function problemsWith(project, { edits }, before) {
  const files = new Set(edits.map(({ file }) => file));
  for (const file of files) {
    const own = edits.filter((edit) => edit.file === file).sort((a, b) => b.start - a.start);
    project.setText(
      file,
      own.reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), project.text(file) ?? ''),
    );
  }
  const added = reported(project).filter((problem) => !before.has(identityOf(problem)));
  for (const file of files) project.setText(file, undefined);
  return added;
}

/** How many injection points of the main sources there are, and how many some context decides. */
export function injectionFigures(project) {
  const decided = new Map();
  for (const { wiring } of project.analysis().contexts) {
    for (const {
      point: { place },
      outcome,
    } of wiring.injections) {
      if (!place.file.startsWith(project.root) || /\/src\/test\w*\//.test(place.file.slice(project.root.length))) continue;
      decided.set(placeKey(place), decided.get(placeKey(place)) || outcome !== 'unknown');
    }
  }
  return { points: decided.size, resolved: [...decided.values()].filter(Boolean).length };
}
