import assert from 'node:assert/strict';
import {
  ApplicationContext,
  Autowired,
  Component,
  EventListener,
  EventPublisher,
  Lazy,
  Order,
  PostConstruct,
  Profile,
} from '../../src/runtime';
import { start } from '../typescript/support/running';

async function withEnvironment<T>(variables: Record<string, string>, work: () => Promise<T>) {
  Object.assign(process.env, variables);
  try {
    return await work();
  } finally {
    for (const name in variables) delete process.env[name];
  }
}

describe('the environment', () => {
  it('takes the first source that has a key', () =>
    withEnvironment({ SHOP_A: 'env', SHOP_B: 'env', SHOP_C: 'env' }, async () => {
      const { environment } = await start({
        'main.ts': `@PropertySource('./shop.properties') @PropertySource('./none.properties', { ignoreResourceNotFound: true }) @Configuration() class App {}
        const vault = { name: 'vault', get: (key) => ({ 'shop.a': 'vault', 'shop.b': 'vault' })[key] };
        export default ApplicationContext.start({ components: [App], properties: { 'shop.a': 'option' }, propertySources: [vault] });`,
        'shop.properties': 'shop.a=file\nshop.b=file\nshop.c=file\nshop.d=file and ${shop.a}',
      });
      assert.deepEqual(
        [...'abcde'].map((key) => environment.getProperty(`shop.${key}`)),
        ['option', 'vault', 'env', 'file and option', undefined],
      );
      assert.deepEqual(
        environment.propertySources.map(({ name }) => name.replace(/.*\//, '')),
        ['properties', 'vault', 'process.env', 'shop.properties'],
      );
    }));

  it('converts values, and keeps a secret out of its messages', async () => {
    const properties = { size: '-1.5e2', big: '0xFF', on: 'off', home: 'https://shop.example/', 'db.password': 'hunter2' };
    const { environment } = await ApplicationContext.start({ properties });
    assert.deepEqual(
      [environment.getProperty('size', Number), environment.getProperty('big', BigInt), environment.getProperty('on', Boolean)],
      [-150, 255n, false],
    );
    assert.equal(environment.getRequiredProperty('home', URL).host, 'shop.example');
    assert.throws(
      () => environment.getProperty('db.password', Number),
      (error: Error) => /Write a number/.test(error.message) && !error.message.includes('hunter2'),
    );
    assert.throws(() => environment.getRequiredProperty('constructor'), { code: 'unresolved-placeholder' });
    assert.equal(environment.resolvePlaceholders('${none:${on}}'), 'off');
  });

  it('takes profiles from the process, and hands them and properties to a child', () =>
    withEnvironment({ BEANLENS_PROFILES_ACTIVE: 'dev, eu' }, async () => {
      @Profile('dev')
      @Component()
      class Stub {}
      const parent = await ApplicationContext.start({ properties: { a: 1, b: 1 } });
      const child = await ApplicationContext.start({ parent, components: [Stub], properties: { b: 2 } });
      assert.deepEqual(
        [child.environment.activeProfiles, child.containsBean('stub'), child.environment.matchesProfiles('eu & !prod')],
        [['dev', 'eu'], true, true],
      );
      assert.equal(child.environment.resolvePlaceholders('${a}${b}'), '12');
    }));
});

describe('events', () => {
  class Placed {}
  class Rushed extends Placed {}

  it("reach listeners by class and in order, and then the parent's", async () => {
    const log: string[] = [];
    @Component()
    class Audit {
      @EventListener(Placed) on() {
        log.push('parent');
      }
    }
    @Lazy()
    @Component()
    class Mail {
      @Order(2) @EventListener(() => Placed) on() {
        log.push('mail');
      }
    }
    @Component()
    class Stock {
      @Order(1) @EventListener(Placed) async on() {
        await new Promise(setImmediate);
        log.push('stock');
      }
      @EventListener(Rushed) onRushed() {
        log.push('rushed');
      }
    }
    const parent = await ApplicationContext.start({ components: [Audit] });
    const context = await ApplicationContext.start({ parent, components: [Mail, Stock] });
    await context.publishEvent(new Rushed());
    await parent.publishEvent(new Placed());
    await context.publishEvent({});
    assert.deepEqual(log, ['stock', 'mail', 'rushed', 'parent', 'parent']);
  });

  it('are kept until start-up has made their listeners, and bring back what a listener throws', async () => {
    @Component()
    class Shop {
      @Autowired(EventPublisher) events!: EventPublisher;
      @PostConstruct() open() {
        return this.events.publishEvent(new Placed());
      }
    }
    @Component()
    class Stock {
      seen = 0;
      @EventListener(Placed) on() {
        assert.equal(this.seen++, 0, 'sold out');
      }
    }
    const context = await ApplicationContext.start({ components: [Shop, Stock] });
    assert.equal(context.getBean(Stock).seen, 1);
    await assert.rejects(context.publishEvent(new Placed()), /sold out/);
  });
});

describe('messages and resources', () => {
  const files = {
    'main.ts': "export { default } from './app/start';",
    'app/start.ts': `export default ApplicationContext.start({ messages: ['./text/messages'] }).then((parent) => ApplicationContext.start({ parent }));`,
    'app/text/messages.properties': 'total=Total: {0}\nhello=Hello, {name} {other}',
    'app/text/messages_de.properties': 'total=Summe: {0}\nbye=Tschüss',
    'app/text/messages_de_CH.properties': 'bye=Ade',
  };

  it('finds the nearest locale, in a parent too, and formats for it', async () => {
    const context = await start(files);
    assert.equal(context.getMessage('total', [1234.5], { locale: 'de-AT' }).replace(/\D(?=234)/, '.'), 'Summe: 1.234,5');
    assert.deepEqual(
      ['de_CH', 'de'].map((locale) => context.getMessage('bye', [], { locale })),
      ['Ade', 'Tschüss'],
    );
    assert.equal(context.getMessage('hello', { name: 'Ada' }, { locale: '../no locale' }), 'Hello, Ada {other}');
    assert.equal(context.getMessage('none', [], { defaultMessage: 'Nothing' }), 'Nothing');
    assert.throws(() => context.getMessage('bye', [], { locale: 'fr' }), { code: 'missing-message' });
  });

  it("finds resources beside the starting module and from the package's root", async () => {
    const context = await start(files);
    assert.equal(await context.getResource('text/messages_de_CH.properties').text(), 'bye=Ade');
    assert.deepEqual([context.getResource('classpath:package.json').exists(), context.getResource('package.json').exists()], [true, false]);
    assert.equal(context.getResources('classpath:**/messages_*.properties').length, 2);
  });
});
