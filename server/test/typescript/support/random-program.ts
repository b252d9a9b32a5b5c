// A seeded generator of small programs that mix components, bean methods, XML and definitions in code. Many are broken.
import type { Sources } from './running';

type Style = 'component' | 'method' | 'xml' | 'code';

const TYPES = ['T0', 'T1', 'TOKEN'];

/** Each object keeps what it was given, so that the wiring can be read from the objects themselves. */
const PARTS = `
export class Part { label = ''; given: unknown[] = []; constructor(...given: unknown[]) { this.given.push(...given); } }
export abstract class T0 extends Part {}
export abstract class T1 extends Part {}
export const TOKEN = token('TOKEN');
`;

class Dice {
  constructor(private state: number) {}

  next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  chance = (odds: number) => this.next() < odds;
  pick = <T>(items: readonly T[]) => items[Math.floor(this.next() * items.length)];
  some = <T>(odds: number, make: () => T) => [0, 1].filter(() => this.chance(odds)).map(make);
}

class Writer {
  readonly classes: string[] = [];
  readonly components: string[] = [];
  readonly methods: string[] = [];
  readonly elements: string[] = [];
  readonly definitions: string[] = [];
  readonly styles: Style[];

  constructor(private readonly dice: Dice) {
    this.styles = Array.from({ length: dice.pick([2, 3, 4, 5, 6]) }, () =>
      dice.pick<Style>(['component', 'component', 'method', 'method', 'xml', 'code']),
    );
    this.styles.forEach((style, index) => this[style](index));
  }

  private other(self: number) {
    const others = [...this.styles.keys()].filter((index) => index !== self);
    // Mostly an earlier bean, or nearly every program would be a cycle.
    return this.dice.pick(self > 0 && this.dice.chance(0.6) ? others.slice(0, self) : others);
  }

  private name(self: number) {
    return this.dice.chance(0.04) ? 'missing' : `b${this.other(self)}`;
  }

  private dependency(self: number) {
    const { chance, pick } = this.dice;
    const type = `() => ${chance(0.7) ? `B${this.other(self)}` : pick(TYPES)}`;
    if (chance(0.55)) return type;
    return pick([
      `'${this.name(self)}'`,
      `optional(${type})`,
      `listOf(${type})`,
      `mapOf(${type})`,
      `providerOf(${type})`,
      `lazy(${type})`,
      `qualified('${chance(0.5) ? 'fast' : this.name(self)}', ${type})`,
      `optional(listOf(${type}))`,
      `value('\${${pick(['size', 'size', 'none:1', 'none', 'word'])}}', Number)`,
    ]);
  }

  private traits(self: number) {
    const { chance, pick } = this.dice;
    return [
      chance(0.15) && '@Primary()',
      chance(0.06) && '@Fallback()',
      chance(0.15) && '@Lazy()',
      chance(0.15) && "@Qualifier('fast')",
      chance(0.12) && "@Scope('prototype')",
      chance(0.12) && `@DependsOn('${this.name(self)}')`,
      chance(0.06) && `@Profile('${pick(['dev', '!dev'])}')`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  private declare(self: number, decorators = '') {
    const { chance, pick, some } = this.dice;
    const members = some(0.3, () => this.dependency(self)).map((dependency, at) =>
      pick([
        `@Autowired(${dependency}) set ${at ? 'other' : `b${this.other(self)}`}(part: unknown) { this.given.push(part); }`,
        `@Autowired(${dependency}) take${at}(part: unknown) { this.given.push(part); }`,
        `@Autowired(${dependency}) field${at}: unknown;`,
      ]),
    );
    const opening = chance(0.15) ? '@PostConstruct() async open() { await null; }' : '';
    const body = `label = 'b${self}'; ${members.join(' ')} ${this.styles[self] === 'method' ? '' : opening}`;
    this.classes.push(
      `${decorators} ${chance(0.25) ? '@Implements(TOKEN)' : ''} export class B${self} extends ${pick(['T0', 'T1', 'Part'])} { ${body} }`,
    );
  }

  private component(self: number) {
    const taken = this.dice.some(0.25, () => this.dependency(self));
    this.declare(self, `@Component() ${this.traits(self)} ${taken.length ? `@Autowired(${taken.join(', ')})` : ''}`);
    this.components.push(`B${self}`);
  }

  private method(self: number) {
    this.declare(self);
    const taken = this.dice.some(0.2, () => this.dependency(self));
    const called = this.dice
      .some(0.3, () => this.other(self))
      .filter((index) => this.styles[index] === 'method')
      .map((index) => `, await this.b${index}()`);
    this.methods.push(`@Bean(() => B${self}) ${this.traits(self)} @Autowired(${taken.join(', ')})
      async b${self}(...given: unknown[]): Promise<B${self}> { return new B${self}(...given${called.join('')}); }`);
  }

  private xml(self: number) {
    const { chance, some } = this.dice;
    this.declare(self);
    const attributes = [
      chance(0.15) && 'lazy-init="true"',
      chance(0.12) && 'scope="prototype"',
      chance(0.12) && `depends-on="${this.name(self)}"`,
    ];
    const args = some(0.25, () => `<constructor-arg ref="${this.name(self)}"/>`);
    this.elements.push(`<bean id="b${self}" class="./beans#B${self}" ${attributes.filter(Boolean).join(' ')}>${args.join('')}</bean>`);
  }

  private code(self: number) {
    const { chance, some } = this.dice;
    this.declare(self);
    const args = some(0.25, () => `ref('${this.name(self)}')`);
    this.definitions.push(`b${self}: { class: B${self}, args: [${args.join(', ')}], primary: ${chance(0.15)}, lazy: ${chance(0.15)} }`);
  }
}

export function randomProgram(seed: number): Sources {
  const dice = new Dice(seed);
  const { classes, components, methods, elements, definitions, styles } = new Writer(dice);
  const listed = [...components, 'Config']
    .map((name) => ({ name, key: dice.next() }))
    .sort((a, b) => a.key - b.key)
    .map(({ name }) => name);
  return {
    'beans.ts': `${PARTS}${classes.join('\n')}\n@Configuration() export class Config {\n${methods.join('\n')}\n}\n`,
    'beans.xml': `<beans>\n${elements.join('\n')}\n</beans>\n`,
    'main.ts': `import { Config, ${styles.map((_, index) => `B${index}`).join(', ')} } from './beans';
export default ApplicationContext.start({
  components: [${listed.join(', ')}],
  resources: ['./beans.xml'],
  beans: { ${definitions.join(', ')} },
  profiles: [${dice.chance(0.5) ? "'dev'" : ''}],
  properties: { size: 3, word: 'three' },
  allowCircularReferences: ${dice.chance(0.9)},
});\n`,
  };
}
