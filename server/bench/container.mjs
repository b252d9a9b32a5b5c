// Measures `beanlens/container` beside tsyringe and InversifyJS: node server/bench/container.mjs [ROUNDS]
// Each library gets the same beans in a process of its own. docs/container.md describes the rows.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { median, timed } from './measure.mjs';

const BEANS = 1000;

/** Each bean takes up to two earlier ones in its constructor. The last class is the prototype. */
function defineClasses() {
  const classes = [];
  for (let at = 0; at <= BEANS; at++) {
    const name = `Bean${at}`;
    const { [name]: type } = {
      [name]: class {
        constructor(...parts) {
          this.parts = parts;
        }
      },
    };
    classes.push({ type, needs: at ? [classes[at >> 1].type, classes[Math.floor(at / 3)].type] : [], isPrototype: at === BEANS });
  }
  return classes;
}

/** Each loads its library and gives a function that decorates and registers the classes, which gives the lookup. */
const LIBRARIES = {
  async Beanlens() {
    const { ApplicationContext, Autowired, Component, Scope } = await import('../../dist/container.mjs');
    return async (classes) => {
      for (const { type, needs, isPrototype } of classes) {
        for (const decorator of [Autowired(...needs), Component(), ...(isPrototype ? [Scope('prototype')] : [])]) decorator(type);
      }
      const context = await ApplicationContext.start({ components: classes.map(({ type }) => type) });
      return (type) => context.getBean(type);
    };
  },
  async tsyringe() {
    await import('reflect-metadata');
    const { container, inject, injectable, singleton } = (await import('tsyringe')).default;
    return (classes) => {
      for (const { type, needs, isPrototype } of classes) {
        needs.forEach((need, at) => inject(need)(type, undefined, at));
        (isPrototype ? injectable() : singleton())(type);
        if (isPrototype) container.register(type, type);
      }
      return (type) => container.resolve(type);
    };
  },
  async InversifyJS() {
    const { Container, inject, injectable } = await import('inversify');
    return (classes) => {
      const container = new Container();
      for (const { type, needs, isPrototype } of classes) {
        needs.forEach((need, at) => inject(need)(type, undefined, at));
        injectable()(type);
        container.bind(type).toSelf()[isPrototype ? 'inTransientScope' : 'inSingletonScope']();
      }
      return (type) => container.get(type);
    };
  },
};

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** After as many lookups for warming up. */
function nanosecondsPerLookup(get, types, count) {
  const pass = () => {
    const begun = cpuMilliseconds();
    let parts = 0;
    for (let at = 0; at < count; at++) parts += get(types[at % types.length]).parts.length;
    if (parts < count) throw new Error('The beans were not given their dependencies.');
    return ((cpuMilliseconds() - begun) * 1e6) / count;
  };
  pass();
  return pass();
}

async function measure(library) {
  const classes = defineClasses();
  const singletons = classes.slice(0, BEANS).map(({ type }) => type);
  const begun = cpuMilliseconds();
  const start = await LIBRARIES[library]();
  const loaded = cpuMilliseconds();
  const get = await start(classes);
  for (const type of singletons) get(type);
  const started = cpuMilliseconds();
  const prototype = classes[BEANS].type;
  if (get(singletons[1]) !== get(singletons[1]) || get(prototype) === get(prototype)) throw new Error('The scopes are wrong.');
  return {
    'Loading the library (ms)': loaded - begun,
    'Start-up of 1,000 singletons (ms)': started - loaded,
    'Singleton lookup, one class (ns)': nanosecondsPerLookup(get, singletons.slice(-1), 2_000_000),
    'Singleton lookup, each class in turn (ns)': nanosecondsPerLookup(get, singletons, 2_000_000),
    'Prototype lookup, two dependencies (ns)': nanosecondsPerLookup(get, [prototype], 50_000),
  };
}

function report(rounds) {
  const libraries = Object.keys(LIBRARIES);
  const runs = Array.from({ length: rounds }, () =>
    libraries.map((name) => JSON.parse(timed(process.execPath, [fileURLToPath(import.meta.url), name]).stdout)),
  );
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model.trim()}; CPU time, median of ${rounds}\n`);
  console.log(`| Measure | ${libraries.join(' | ')} |\n| --- |${' --- |'.repeat(libraries.length)}`);
  for (const row of Object.keys(runs[0][0])) {
    console.log(
      `| ${row} | ${libraries.map((_, at) => Math.round(median(runs.map((run) => run[at][row]))).toLocaleString('en')).join(' | ')} |`,
    );
  }
}

const [argument = '7'] = process.argv.slice(2);
if (Object.hasOwn(LIBRARIES, argument)) console.log(JSON.stringify(await measure(argument)));
else if (/^[1-9]\d*$/.test(argument)) report(Number(argument));
else throw new Error('Usage: node server/bench/container.mjs [ROUNDS]');
