// The rows that time `beanlens check` as a whole process.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, start } from '../../test-fixtures/boot/real-context.mjs';
import { classpathOf } from '../../test-fixtures/oracle/jars.mjs';
import { LINES, releaseOf } from '../../test-fixtures/oracle/releases.mjs';
import { application, BEANS } from './application.mjs';
import { CACHE, check, filesUnder, floor, mb, ms, sideBySide, timed, times } from './measure.mjs';

/** A fast wrong answer is no result. */
function requireClean({ stdout }, beans) {
  const { summary } = JSON.parse(stdout);
  if (summary.errors || summary.warnings || summary.beans < beans)
    throw new Error(`Expected ${beans} beans and no findings, but got ${stdout.slice(0, 1000)}`);
}

export function* cold({ projects, rounds }) {
  for (const folder of [application(BEANS), ...projects]) {
    const [ours, least] = sideBySide(rounds, check(folder), floor(folder));
    const isGenerated = !projects.includes(folder);
    if (isGenerated) requireClean(ours, BEANS);
    yield {
      measure: `Cold check, ${isGenerated ? '5,000 beans' : basename(folder)}`,
      result: `${times(ours.wall / least.wall)} the floor: ${ms(ours.wall)} and ${ms(least.wall)}; CPU ${ms(ours.cpu)} and ${ms(least.cpu)}`,
      target: 'at most 5×, aim for 2×',
      isMet: ours.wall <= 5 * least.wall,
    };
  }
}

export function* spring({ rounds }) {
  const folder = application(BEANS);
  const jars = classpathOf(releaseOf(LINES.at(-1)));
  const [classes, list] = [join(CACHE, 'classes'), join(CACHE, 'sources.txt')];
  writeFileSync(
    list,
    filesUnder(folder, '.java')
      .map((file) => JSON.stringify(file))
      .join('\n'),
  );
  rmSync(classes, { recursive: true, force: true });
  const javac = timed('javac', ['-parameters', '-proc:none', '-cp', jars, '-d', classes, `@${list}`]);
  const started = timed('java', ['-cp', [classes, join(folder, 'src/main/resources'), jars].join(delimiter), 'shop.Main']);
  if (Number(started.stdout) < BEANS) throw new Error(`Spring started only ${started.stdout} beans.`);
  const [ours] = sideBySide(rounds, check(folder));
  const ratio = (javac.wall + started.wall) / ours.wall;
  yield {
    measure: "Against javac and Spring's start, 5,000 beans",
    result: `${times(ratio)} faster: ${ms(ours.wall)}, against ${ms(javac.wall)} and ${ms(started.wall)}`,
    target: 'at least 6× faster',
    isMet: ratio >= 6,
  };
}

export function* scale() {
  for (const [shape, title] of [
    ['single', 'one context'],
    ['contexts', '500 contexts'],
    ['wide', 'wide injection by type'],
  ]) {
    const [small, large] = [check(application(BEANS, shape))(), check(application(10 * BEANS, shape))()];
    requireClean(large, 10 * BEANS);
    const [time, memory] = [large.wall / small.wall, large.megabytes / small.megabytes];
    yield {
      measure: `50,000 beans against 5,000, ${title}`,
      result: `${times(time)} the time (${ms(large.wall)}), ${times(memory)} the memory (${mb(large.megabytes)})`,
      target: 'at most 12× each',
      isMet: time <= 12 && memory <= 12,
    };
  }
}

/** The applications of test-fixtures/boot, and any of the given projects that is a Boot application of one Maven module. */
export function* boot({ projects, rounds }) {
  const own = fileURLToPath(new URL('../../test-fixtures/boot/data', import.meta.url));
  const isBootModule = (folder) =>
    existsSync(join(folder, 'src/main/java')) &&
    existsSync(join(folder, 'pom.xml')) &&
    readFileSync(join(folder, 'pom.xml'), 'utf8').includes('spring-boot-starter-parent');
  for (const project of [own, ...projects.filter(isBootModule)]) {
    const built = build(project);
    const sources = join(built.folder, 'src/main/java');
    const mainFile = filesUnder(sources, '.java').find((file) => readFileSync(file, 'utf8').includes('SpringApplication.run'));
    const { milliseconds } = start(built, relative(sources, mainFile).slice(0, -'.java'.length).replaceAll(sep, '.'));
    const [ours] = sideBySide(rounds, check(built.folder, '--classpath', built.jars.join(delimiter)));
    yield {
      measure: `Boot application '${basename(project)}' with ${built.jars.length} jars, cold`,
      result: `${ms(ours.wall)}; Boot starts it in ${ms(milliseconds)}`,
      target: 'faster than Boot',
      isMet: ours.wall < milliseconds,
    };
  }
}
