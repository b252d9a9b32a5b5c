// The rows that time the language server.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { application, BEANS } from './application.mjs';
import { Editor } from './editor.mjs';
import { check, filesUnder, floor, mb, median, ms, percentile, sideBySide } from './measure.mjs';

const EDITS = 30;
const MEMORY_EDITS = 2000;
const KEYSTROKES_IN_A_BURST = 20;

const java = (name) => join(application(BEANS), `src/main/java/shop/f7/${name}.java`);
const xml = () => join(application(BEANS), 'src/main/resources/features/f7.xml');

/** Each breaks a bean of another file, and the next edit mends it. */
const faults = () => ({
  Java: { file: java('Table7x0'), sound: '@Repository', broken: '/* no bean */', victim: java('Service7x0') },
  Supertype: { file: java('Table7x0'), sound: 'implements Store7x0', broken: '/* no store */', victim: java('Service7x0') },
  XML: { file: xml(), sound: '"report7x0"', broken: '"renamed"', victim: java('Page7x0') },
});

function toggle(editor, { file, sound, broken, victim }, count) {
  const breaks = count % 2 === 0;
  editor.replace(file, breaks ? sound : broken, breaks ? broken : sound);
  return editor.published(victim, breaks);
}

async function withEditor(folder, work) {
  const editor = await Editor.open(folder);
  try {
    return await work(editor);
  } finally {
    await editor.close();
  }
}

async function duration(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function* edit({ rounds }) {
  const [least] = sideBySide(rounds, floor(application(BEANS)));
  for (const [language, fault] of Object.entries(faults())) {
    const durations = [];
    await withEditor(application(BEANS), async (editor) => {
      for (let count = 0; count < EDITS; count++) {
        durations.push(await duration(() => toggle(editor, fault, count)));
        await sleep(100);
      }
    });
    yield {
      measure: `${language} edit to its diagnostic in another file, 5,000 beans`,
      result: `median ${ms(median(durations))}; half the floor is ${ms(least.wall / 2)}`,
      target: 'under half the floor',
      isMet: median(durations) < least.wall / 2,
    };
  }
}

export async function* requests() {
  const places = [
    [xml(), 'ref="service7x0'],
    [java('Page7x1'), '@Qualifier("job7x1'],
  ];
  const questions = ['hover', 'definition', 'completion'].flatMap((feature) => places.map((place) => [feature, ...place]));
  const durations = { 'at rest': [], 'while analysis runs': [] };
  await withEditor(application(BEANS), async (editor) => {
    const ask = async (into) => {
      const question = questions[into.length % questions.length];
      into.push(
        await duration(async () => {
          const answer = await editor.ask(...question);
          if (!answer || (answer.items ?? answer).length === 0) throw new Error(`No answer to ${question.join(' ')}`);
        }),
      );
      await sleep(5);
    };
    for (let count = 0; count < 300; count++) await ask(durations['at rest']);
    for (let count = 0; count < EDITS; count++) {
      let isAnalysing = true;
      const published = toggle(editor, faults().Java, count).finally(() => (isAnalysing = false));
      while (isAnalysing) await ask(durations['while analysis runs']);
      await published;
    }
  });
  for (const [when, all] of Object.entries(durations)) {
    yield {
      measure: `Hover, definition and completion, ${when}`,
      result: `95% of ${all.length} under ${ms(percentile(all, 0.95))}; median ${ms(median(all))}`,
      target: '95% under 20 ms',
      isMet: percentile(all, 0.95) < 20,
    };
  }
}

export async function* memory({ projects }) {
  const folder = projects[0] ?? application(BEANS);
  const name = projects.length ? basename(folder) : '5,000 beans';
  const { megabytes } = check(folder)();
  yield { measure: `Peak memory of a check, ${name}`, result: mb(megabytes), target: 'under 300 MB', isMet: megabytes < 300 };

  const holding = (ending, text) =>
    filesUnder(folder, ending)
      .filter((file) => readFileSync(file, 'utf8').includes(text))
      .slice(0, 10)
      .map((file) => [file, text]);
  const targets = [...holding('.java', '@Autowired'), ...holding('.xml', '<bean ')];
  const [early, late] = await withEditor(folder, async (editor) => {
    const samples = [];
    for (let count = 1; count <= MEMORY_EDITS; count++) {
      const [file, text] = targets[Math.floor((count - 1) / KEYSTROKES_IN_A_BURST) % targets.length];
      editor.replace(file, text, ` ${text}`);
      await editor.ask('hover', file, text);
      if (count % KEYSTROKES_IN_A_BURST === 0) await editor.settled(folder);
      if (count === MEMORY_EDITS / 4 || count === MEMORY_EDITS) samples.push(await editor.usage());
    }
    return samples;
  });
  yield {
    measure: `Memory of the server over 2,000 edits, ${name}`,
    result: `peak ${mb(late.megabytes)}; live heap ${mb(early.liveMegabytes)} after 500 edits, ${mb(late.liveMegabytes)} after 2,000`,
    target: 'under 300 MB, and flat',
    isMet: late.megabytes < 300 && late.liveMegabytes < 1.1 * early.liveMegabytes,
  };
}
