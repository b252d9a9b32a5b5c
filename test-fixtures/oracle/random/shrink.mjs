import { REQUIRED_KEYS } from './model.mjs';

/** The path of every part that may be deleted. Later items come first, so that a deletion moves none that is still to be tried. */
function partsOf(value, path = []) {
  if (typeof value !== 'object') return [];
  return Object.keys(value)
    .reverse()
    .flatMap((key) => [...(REQUIRED_KEYS.has(key) ? [] : [[...path, key]]), ...partsOf(value[key], [...path, key])]);
}

function without(model, path) {
  const copy = structuredClone(model);
  const owner = path.slice(0, -1).reduce((value, key) => value[key], copy);
  if (Array.isArray(owner)) owner.splice(Number(path.at(-1)), 1);
  else delete owner[path.at(-1)];
  return copy;
}

export function sizeOf(model) {
  return partsOf(model).length;
}

/** Deletes parts, the large ones first, until no single deletion leaves a model for which `stillHolds`. */
export async function shrink(model, stillHolds) {
  let smallest = model;
  for (let before = Infinity; sizeOf(smallest) < before;) {
    before = sizeOf(smallest);
    for (let depth = 1; partsOf(smallest).some((path) => path.length >= depth); depth++) {
      for (const path of partsOf(smallest).filter(({ length }) => length === depth)) {
        const candidate = without(smallest, path);
        if (await stillHolds(candidate)) smallest = candidate;
      }
    }
  }
  return smallest;
}
