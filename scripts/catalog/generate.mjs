// Writes server/data/. Usage: npx tsx scripts/catalog/generate.mjs NEWEST_JDK JDK_WITH_JMODS
// The first JDK's ct.sym gives the API of every release. The second adds parameter names, which ct.sym lacks.
import fs from 'node:fs';
import path from 'node:path';
import { append } from '../../server/src/base/collections.ts';
import { catalog, CATALOG_FILE, CATALOG_FOLDER, JDK_PACKAGES_FILE } from '../../server/src/project/libraries/catalog.ts';
import { ClassLibrary, openLibrary } from '../../server/src/project/libraries/class-library.ts';
import { openJdk, releaseFolders } from '../../server/src/project/libraries/jdk.ts';
import { packageOf, rawName } from '../../server/src/types/refs.ts';
import { BASES, BEANS, LEFT_OUT, WITH_ANNOTATIONS, WITH_MEMBERS, WITH_TYPES } from './artifacts.mjs';
import { fetchJars, jarOf } from './jars.mjs';
import { canBeBean, matches, merge, supertypesOf, trim } from './select.mjs';
import { linesOf } from './write.mjs';

const OLDER_RELEASES = [21, 17, 11, 8];
/** The JDK has these packages, but libraries add to them. */
const SHARED_PACKAGES = new Set(['javax.transaction.xa', 'javax.rmi.ssl', 'javax.security.auth']);

const [newestJdk, namedJdk] = process.argv.slice(2);
if (!namedJdk) throw new Error('Usage: npx tsx scripts/catalog/generate.mjs NEWEST_JDK JDK_WITH_JMODS');

const versions = new Map();
const listed = new Set();
const beans = new Set();

function read(library, packages, isListed, isBean = () => false) {
  for (const name of packages.flatMap((each) => library.typeNamesIn(each))) {
    const type = library.find(name);
    if (!type) continue;
    append(versions, name, type);
    if (type.visibility !== 'public' || matches(LEFT_OUT, name)) continue;
    if (isBean(type) || (matches(BEANS, name) && canBeBean(type))) beans.add(name);
    if (isListed(type) || beans.has(name)) listed.add(name);
  }
  if (library.problems.length) throw new Error(library.problems[0].message);
}

function readJdk() {
  const symbols = path.join(newestJdk, 'lib/ct.sym');
  const [newest, ...older] = [undefined, ...OLDER_RELEASES].map(
    (release) => new ClassLibrary(symbols, () => releaseFolders(symbols, release)),
  );
  for (const release of [newest, ...older]) read(release, ['java', 'javax', 'org.w3c.dom', 'org.xml.sax'], () => true);
  const named = openJdk(namedJdk);
  for (const [name, found] of versions) {
    const type = named.find(name);
    if (type) found.push(type);
  }
  return [...new Set(newest.typeNamesIn('javax').map(packageOf))].filter((name) => !SHARED_PACKAGES.has(name));
}

/** Adds to a set of names all that they lead to. */
function close(names, next) {
  for (const name of names) for (const each of next(merged.get(name))) if (merged.has(each)) names.add(each);
}

function refuseCycles(name, below = []) {
  if (below.includes(name)) throw new Error(`The versions of ${name} together form a cycle of supertypes: ${below.join(', ')}`);
  if (merged.has(name)) for (const each of supertypesOf(merged.get(name))) refuseCycles(rawName(each), [...below, name]);
}

fetchJars([...WITH_MEMBERS, ...WITH_TYPES, ...WITH_ANNOTATIONS]);
const jdkPackages = readJdk();
const readJars = (artifacts, ...tests) => artifacts.forEach((artifact) => read(openLibrary(jarOf(artifact)), [''], ...tests));
readJars(WITH_MEMBERS, () => true, canBeBean);
readJars(WITH_TYPES, () => true);
readJars(WITH_ANNOTATIONS, (type) => type.kind === 'annotation' || matches(BASES, type.name));

const merged = new Map([...versions].map(([name, found]) => [name, merge(found)]));
close(beans, (type) => supertypesOf(type).map(rawName));
close(listed, (type) => [
  ...supertypesOf(type).map(rawName),
  type.enclosing,
  ...(type.kind === 'annotation' ? type.methods.map(({ returns }) => rawName(returns.element ?? returns)) : []),
]);
for (const name of listed) refuseCycles(name);

const lines = [...listed].sort().flatMap((name) => linesOf(trim(merged.get(name), beans.has(name))));
fs.writeFileSync(path.join(CATALOG_FOLDER, CATALOG_FILE), `${lines.join('\n')}\n`);
fs.writeFileSync(path.join(CATALOG_FOLDER, JDK_PACKAGES_FILE), `${jdkPackages.join('\n')}\n`);

// Reading it all back proves that the writer and the reader agree.
for (const name of listed) {
  const [written, read] = [trim(merged.get(name), beans.has(name)), catalog().find(name)].map((type) => linesOf(type).join('\n'));
  if (written !== read) throw new Error(`The catalog does not give back what was written:\n${written}\n\n${read}`);
}
console.log(`${listed.size} types, ${lines.length - listed.size} members`);
