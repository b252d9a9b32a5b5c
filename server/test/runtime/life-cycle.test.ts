import assert from 'node:assert/strict';
import {
  ApplicationContext,
  AsyncScope,
  Autowired,
  Bean,
  Component,
  Configuration,
  ContextEvent,
  DependsOn,
  EventListener,
  Lazy,
  Order,
  PostConstruct,
  PreDestroy,
  Scope,
  type DefinitionRegistry,
} from '../../src/runtime';

let log: string[];
const note = (line: string) => void log.push(line);

class Logged {
  name = '';
  setBeanName(name: string) {
    this.name = name;
  }
  destroy() {
    note(`destroy ${this.name}`);
  }
}

describe('the life cycle', () => {
  beforeEach(() => {
    log = [];
  });

  it("runs in Spring's order, and waits for each step", async () => {
    @Component()
    class Disk {}
    class Shop {
      running = false;
      constructor() {
        note('construct');
      }
      @Autowired(Disk) set disk(_disk: Disk) {
        note('inject');
      }
      setBeanName(name: string) {
        note(`name ${name}`);
      }
      setEnvironment() {
        note('environment');
      }
      setApplicationContext() {
        note('context');
      }
      @PostConstruct() async open() {
        await new Promise(setImmediate);
        note('post-construct');
      }
      afterPropertiesSet() {
        note('properties set');
      }
      init() {
        note('init method');
      }
      afterSingletonsInstantiated() {
        note('singletons made');
      }
      isRunning() {
        return this.running;
      }
      start() {
        note('start');
        this.running = true;
      }
      stop() {
        note('stop');
        this.running = false;
      }
      @EventListener(ContextEvent) on(event: ContextEvent) {
        note(event.constructor.name);
      }
      @PreDestroy() async shut() {
        await new Promise(setImmediate);
        note('pre-destroy');
      }
      end() {
        note('destroy method');
      }
    }
    @Component()
    class Watcher {
      postProcessBeforeInitialization(bean: unknown) {
        if (bean instanceof Shop) note('before');
      }
      postProcessAfterInitialization(bean: unknown) {
        if (bean instanceof Shop) note('after');
      }
    }
    @Component()
    class Tuner {
      postProcessBeanFactory() {
        note('factory post-processor');
      }
    }
    @Component()
    class Adder {
      postProcessBeanDefinitionRegistry(registry: DefinitionRegistry) {
        note('definition post-processor');
        registry.register('shop', { class: Shop, initMethod: 'init', destroyMethod: 'end' });
      }
    }
    {
      await using context = await ApplicationContext.start({ components: [Disk, Watcher, Tuner, Adder] });
      note(`use ${context.containsBean('shop')}`);
    }
    assert.deepEqual(log, [
      'definition post-processor',
      'factory post-processor',
      'construct',
      'inject',
      'name shop',
      'environment',
      'context',
      'before',
      'post-construct',
      'properties set',
      'init method',
      'after',
      'singletons made',
      'start',
      'ContextRefreshedEvent',
      'use true',
      'ContextClosedEvent',
      'stop',
      'pre-destroy',
      'destroy method',
    ]);
  });

  it('destroys each bean before what it depends on, and no prototype or given value', async () => {
    @Component()
    class Disk extends Logged {}
    @Lazy()
    @Component()
    class Report extends Logged {}
    @Scope('prototype')
    @Component()
    class Cart extends Logged {
      @Autowired(Disk) disk!: Disk;
    }
    @DependsOn('log')
    @Component()
    class Shop extends Logged {
      @Autowired(Cart) cart!: Cart;
      @Lazy() @Autowired(Report) report!: Report;
    }
    @Component()
    class Log extends Logged {}
    const context = await ApplicationContext.start({
      components: [Shop, Cart, Disk, Report, Log],
      beans: { given: { value: new Logged() } },
    });
    assert.equal(context.getBean(Shop).report.name, 'report');
    await Promise.all([context.close(), context.close()]);
    assert.deepEqual(log, ['destroy shop', 'destroy report', 'destroy disk', 'destroy log']);
    assert.throws(() => context.getBean(Shop), { code: 'context-closed' });
  });

  it("releases a bean method's object in its usual way, unless told not to", async () => {
    @Configuration()
    class Config {
      @Bean() closing() {
        return { close: () => note('close') };
      }
      @Bean() disposing() {
        return { [Symbol.asyncDispose]: async () => note('dispose'), close: () => note('closed twice') };
      }
      @Bean({ destroyMethod: '' }) kept() {
        return { close: () => note('not kept') };
      }
    }
    await (await ApplicationContext.start({ components: [Config] })).close();
    assert.deepEqual(log, ['dispose', 'close']);
  });

  it('destroys what a failed start had made', async () => {
    @Component()
    class Disk extends Logged {}
    @Component()
    class Till extends Logged {
      @Autowired(() => Shop) shop: unknown;
    }
    @Component()
    class Shop extends Logged {
      @Autowired(Disk, Till) take() {}
      @PostConstruct() open() {
        throw new Error('no key');
      }
    }
    await assert.rejects(ApplicationContext.start({ components: [Shop, Disk, Till] }), { code: 'creation-failed', bean: 'shop' });
    assert.deepEqual(log, ['destroy till', 'destroy disk']);
  });

  it('goes on past a failing destroy method, and then says so', async () => {
    @Component()
    class Disk extends Logged {}
    @Component()
    class Shop extends Logged {
      @PreDestroy() shut() {
        throw new Error('stuck');
      }
    }
    const context = await ApplicationContext.start({ components: [Disk, Shop] });
    await assert.rejects(context.close(), { code: 'destruction-failed', message: /shut\(\) of 'shop' threw: stuck/ });
    assert.deepEqual(log, ['destroy shop', 'destroy disk']);
  });

  it('closes a child before its parent', async () => {
    const parent = await ApplicationContext.start({ beans: { above: Logged } });
    await ApplicationContext.start({ parent, beans: { below: Logged } });
    await parent.close();
    assert.deepEqual(log, ['destroy below', 'destroy above']);
    await assert.rejects(ApplicationContext.start({ parent }), { code: 'context-closed' });
  });

  it('starts by phase, stops in reverse, and stops what had started if a start fails', async () => {
    class Server {
      running = false;
      constructor(
        readonly label: string,
        readonly phase: number,
        readonly autoStartup = true,
      ) {}
      isRunning() {
        return this.running;
      }
      async start() {
        assert.notEqual(this.label, 'broken');
        note(`start ${this.label}`);
        this.running = true;
      }
      async stop() {
        note(`stop ${this.label}`);
        this.running = false;
      }
    }
    const beans = {
      late: { class: Server, args: ['late', 5] },
      early: { class: Server, args: ['early', -1] },
      manual: { class: Server, args: ['manual', 0, false] },
    };
    const context = await ApplicationContext.start({ beans });
    await context.start();
    await context.stop();
    assert.deepEqual(log.splice(0), ['start early', 'start late', 'start manual', 'stop late', 'stop manual', 'stop early']);
    await assert.rejects(ApplicationContext.start({ beans: { ...beans, late: { class: Server, args: ['broken', 5] } } }), {
      code: 'creation-failed',
      bean: 'late',
    });
    assert.deepEqual(log, ['start early', 'stop early']);
  });

  it('runs post-processors by their order', async () => {
    @Order(2)
    @Component()
    class Second {
      postProcessAfterInitialization(_bean: unknown, name: string) {
        note(`second ${name}`);
      }
    }
    @Order(1)
    @Component()
    class First {
      postProcessAfterInitialization(_bean: unknown, name: string) {
        note(`first ${name}`);
      }
    }
    await ApplicationContext.start({ components: [Second, First], beans: { shop: Logged } });
    assert.deepEqual(
      log.filter((line) => line.endsWith('shop')),
      ['first shop', 'second shop'],
    );
  });
});

describe('a cycle whose beans a post-processor wraps', () => {
  const wrapped = (bean: unknown) =>
    new Proxy(bean as object, { get: (target, key) => (key === 'isWrapped' ? true : Reflect.get(target, key)) });
  @Component()
  class Late {
    postProcessAfterInitialization(bean: unknown) {
      return wrapped(bean);
    }
  }
  @Component()
  class Early extends Late {
    getEarlyBeanReference(bean: unknown) {
      return wrapped(bean);
    }
  }
  @Component()
  class Left {
    isWrapped = false;
    @Autowired('right') right!: { left: Left };
  }
  @Component('right')
  class ByField {
    @Autowired(Left) left!: Left;
  }
  @Component('right')
  @Autowired(Left)
  class ByConstructor {
    constructor(readonly left: Left) {}
  }

  for (const [processor, right] of [
    [Early, ByField],
    [Early, ByConstructor],
    [Late, ByField],
  ]) {
    it(`gives everyone the wrapper: ${processor.name}, ${right.name}`, async () => {
      const left = (await ApplicationContext.start({ components: [processor, Left, right] })).getBean(Left);
      assert.ok(left.isWrapped);
      assert.equal(left.right.left, left);
    });
  }

  it('fails where a constructor is left with the bare bean', async () => {
    await assert.rejects(ApplicationContext.start({ components: [Late, Left, ByConstructor] }), {
      code: 'circular-reference',
      message: /getEarlyBeanReference/,
    });
  });
});

describe('scopes', () => {
  beforeEach(() => {
    log = [];
  });

  @Scope('request', { proxy: true })
  @Component()
  class Basket extends Logged {
    #items: string[] = [];
    add(item: string) {
      return [...(this.#items = [...this.#items, item])];
    }
  }
  @Component()
  class Shop {
    @Autowired(Basket) basket!: Basket;
  }

  it('keeps requests apart while they interleave, and destroys their beans', async () => {
    const context = await ApplicationContext.start({ components: [Basket, Shop] });
    const { basket } = context.getBean(Shop);
    const buy = (item: string) =>
      context.runInRequest(async () => {
        basket.add(item);
        await new Promise(setImmediate);
        return basket.add(item);
      });
    assert.deepEqual(await Promise.all([buy('tea'), buy('jam')]), [
      ['tea', 'tea'],
      ['jam', 'jam'],
    ]);
    assert.deepEqual(log, ['destroy basket', 'destroy basket']);
    assert.throws(() => basket.add('tea'), { code: 'inactive-scope', message: /runInRequest/ });
  });

  for (const isInParent of [false, true])
    it(`ends a request that fails, for work left behind too: ${isInParent ? "a parent's" : 'its own'} bean`, async () => {
      const parent = await ApplicationContext.start({ components: isInParent ? [Basket] : [] });
      const context = await ApplicationContext.start({ parent, components: isInParent ? [Shop] : [Basket, Shop] });
      const { basket } = context.getBean(Shop);
      let late!: Promise<unknown>;
      await assert.rejects(
        context.runInRequest(() => {
          basket.add('tea');
          late = new Promise(setImmediate).then(() => basket.add('jam'));
          throw new Error('declined');
        }),
        /declined/,
      );
      assert.deepEqual(log, ['destroy basket']);
      await assert.rejects(late, { code: 'inactive-scope' });
    });

  it('takes a custom scope', async () => {
    @Scope('job')
    @Component()
    class Progress extends Logged {}
    const job = new AsyncScope();
    const context = await ApplicationContext.start({ components: [Progress], scopes: { job } });
    const run = () => job.run(() => [context.getBean(Progress), context.getBean(Progress)]);
    assert.equal(new Set([...(await run()), ...(await run())]).size, 2);
    assert.equal(log.length, 2);
  });
});
