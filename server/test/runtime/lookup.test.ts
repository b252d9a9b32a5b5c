import assert from 'node:assert/strict';
import {
  ApplicationContext,
  Autowired,
  Bean,
  Component,
  composeDecorators,
  Configuration,
  Controller,
  Implements,
  Lazy,
  Order,
  PostConstruct,
  Primary,
  Produces,
  providerOf,
  ref,
  Scope,
  token,
  Value,
  type Provider,
} from '../../src/runtime';

abstract class Store {}
@Order(2)
@Component()
class Disk extends Store {}
@Order(1)
@Component()
class Cloud extends Store {}

describe('looking beans up', () => {
  it('finds one by name, alias, type, and both', async () => {
    const context = await ApplicationContext.start({ beans: { disk: { class: Disk, aliases: ['local'] } } });
    const disk = context.getBean(Disk);
    assert.ok(disk instanceof Disk);
    for (const found of [context.getBean('disk'), context.getBean('local'), context.getBean(Store), context.getBean('local', Store)])
      assert.equal(found, disk);
    assert.deepEqual(context.getAliases('local'), ['disk']);
    assert.deepEqual([context.containsBean('local'), context.containsBean('__proto__')], [true, false]);
  });

  it('says why there is none', async () => {
    const context = await ApplicationContext.start({ components: [Disk, Cloud] });
    assert.throws(() => context.getBean('dsik'), { code: 'unresolved-ref', message: /Did you mean 'disk'/ });
    assert.throws(() => context.getBean(Date), { code: 'unsatisfied-dependency' });
    assert.throws(() => context.getBean(Store), { code: 'ambiguous-autowire', message: /'disk' and 'cloud'/ });
    assert.throws(() => context.getBean('disk', Cloud), { code: 'type-mismatch' });
    assert.throws(() => context.getBean(undefined as never), TypeError);
  });

  it('takes the primary bean, and a token', async () => {
    const FAST = token<Store>('Fast');
    @Primary()
    @Implements(FAST)
    @Component()
    class Memory extends Store {}
    const context = await ApplicationContext.start({ components: [Disk, Memory] });
    assert.ok(context.getBean(Store) instanceof Memory);
    assert.equal(context.getBean(FAST), context.getBean('memory', FAST));
    assert.throws(() => context.getBean('disk', FAST), { code: 'type-mismatch' });
  });

  it("gives all of a type in order, a parent's too", async () => {
    const parent = await ApplicationContext.start({ components: [Cloud] });
    const context = await ApplicationContext.start({ parent, components: [Disk] });
    assert.deepEqual([...context.getBeansOfType(Store).keys()], ['cloud', 'disk']);
    assert.equal(context.getBean(Cloud), parent.getBean(Cloud));
    assert.equal(parent.containsBean('disk'), false);
  });

  it('gives providers for none, one and several', async () => {
    @Component()
    class Shop {
      @Autowired(providerOf(Store)) stores!: Provider<Store>;
      @Autowired(providerOf(Date)) dates!: Provider<Date>;
    }
    const context = await ApplicationContext.start({ components: [Disk, Cloud, Shop] });
    const shop = context.getBean(Shop);
    for (const [stores, dates] of [
      [shop.stores, shop.dates],
      [context.getBeanProvider(Store), context.getBeanProvider(Date)],
    ]) {
      assert.deepEqual([...stores], [context.getBean(Cloud), context.getBean(Disk)]);
      assert.equal(stores.getIfUnique(), undefined);
      assert.throws(() => stores.get(), { code: 'ambiguous-autowire' });
      assert.equal(dates.getIfAvailable(), undefined);
      await assert.rejects(dates.getAsync(), { code: 'unsatisfied-dependency' });
    }
  });

  it('finds beans by decorator, with its arguments', async () => {
    const Route = composeDecorators((_path: string) => [Controller()]);
    const Marked = composeDecorators();
    @Route('/orders')
    class Orders {}
    @Configuration()
    class Config {
      @Marked() @Bean() extra() {
        return {};
      }
    }
    const context = await ApplicationContext.start({ components: [Disk, Orders, Config] });
    assert.deepEqual([...context.getBeansWithDecorator(Route)], [['orders', context.getBean(Orders)]]);
    assert.deepEqual([...context.getBeansWithDecorator(Controller).keys()], ['orders']);
    assert.deepEqual([...context.getBeansWithDecorator(Marked).keys()], ['extra']);
    assert.deepEqual(context.getDecoratorArguments('orders', Route), ['/orders']);
    assert.equal(context.getDecoratorArguments('disk', Route), undefined);
  });

  it('makes a lazy dependency on its first use, and reaches its private members', async () => {
    let made = 0;
    @Lazy()
    @Component()
    class Report {
      #pages = ++made;
      pages() {
        return this.#pages;
      }
    }
    @Component()
    class Shop {
      @Lazy() @Autowired(Report) report!: Report;
    }
    const { report } = (await ApplicationContext.start({ components: [Report, Shop] })).getBean(Shop);
    assert.ok((await report) instanceof Report);
    assert.equal(made, 0);
    assert.deepEqual([report.pages(), report.pages()], [1, 1]);
  });

  it('asks a factory bean again only where it says so', async () => {
    @Produces(Date)
    @Component()
    class Once {
      getObject() {
        return new Date();
      }
    }
    @Produces(Map)
    @Component()
    class Each {
      getObject() {
        return new Map();
      }
      isSingleton() {
        return false;
      }
    }
    const context = await ApplicationContext.start({ components: [Once, Each] });
    assert.equal(context.getBean(Date), context.getBean('once'));
    assert.notEqual(context.getBean(Map), context.getBean(Map));
    assert.equal(context.getBean('&each'), context.getBean(Each));
  });

  it('makes each prototype afresh, with its own prototypes, values and callbacks', async () => {
    let size = 0;
    @Scope('prototype')
    @Component()
    class Line {
      @Autowired(Disk) disk!: Disk;
    }
    @Scope('prototype')
    @Component()
    @Autowired(Line, Disk)
    class Cart {
      isOpen = false;
      @Autowired(Line) other!: Line;
      constructor(
        readonly line: Line,
        readonly disk: Disk,
      ) {
        assert.ok(size < 3, 'too many');
      }
      @PostConstruct() open() {
        this.isOpen = true;
      }
    }
    @Scope('prototype')
    @Component()
    class Sized {
      @Value('${size}', Number) size!: number;
      @Autowired(Line) line!: Line;
    }
    const context = await ApplicationContext.start({
      components: [Disk, Line, Cart, Sized],
      propertySources: [{ name: 'count', get: (key) => (key === 'size' ? String(++size) : undefined) }],
    });
    const carts = [1, 2, 3].map(() => context.getBean(Cart));
    assert.equal(new Set(carts.flatMap((cart) => [cart, cart.line, cart.other])).size, 9);
    assert.ok(carts.every((cart) => cart.isOpen && cart.disk === context.getBean(Disk) && cart.other.disk === cart.disk));
    assert.deepEqual(
      [1, 2, 3].map(() => context.getBean(Sized).size),
      [1, 2, 3],
    );
    assert.throws(() => context.getBean(Cart), { code: 'creation-failed', bean: 'cart' });
    await context.close();
    assert.throws(() => context.getBean(Cart), { code: 'context-closed' });
  });

  it('builds a chain of 20,000 beans', async () => {
    class Link {
      constructor(readonly next?: Link) {}
    }
    const beans = Object.fromEntries(
      Array.from({ length: 20_000 }, (_, at) => [`b${at}`, { class: Link, args: [at < 19_999 ? ref(`b${at + 1}`) : null] }]),
    );
    await using context = await ApplicationContext.start({ beans });
    assert.equal(context.getBean<Link>('b0').next, context.getBean('b1'));
  });
});

describe('beans whose creation is asynchronous', () => {
  function slow() {
    const state = { opened: 0 };
    @Lazy()
    @Component()
    class Pool {
      isOpen = false;
      @PostConstruct() async open() {
        state.opened++;
        await new Promise(setImmediate);
        this.isOpen = true;
      }
    }
    return { Pool, state };
  }

  it('refuses a synchronous lookup before it has begun anything', async () => {
    const { Pool, state } = slow();
    const context = await ApplicationContext.start({ components: [Pool] });
    assert.throws(() => context.getBean(Pool), { code: 'async-creation', message: /getBeanAsync/ });
    assert.equal(state.opened, 0);
    assert.equal(await context.getBeanAsync(Pool), context.getBean(Pool));
  });

  it('gives callers who ask at once the one finished singleton, and each a prototype', async () => {
    const { Pool, state } = slow();
    @Scope('prototype')
    @Component()
    class Job {
      @Autowired(Pool) pool!: InstanceType<typeof Pool>;
      async afterPropertiesSet() {}
    }
    const context = await ApplicationContext.start({ components: [Pool, Job] });
    const jobs = await Promise.all([1, 2, 3].map(() => context.getBeanAsync(Job)));
    assert.deepEqual([new Set(jobs).size, state.opened, jobs.every(({ pool }) => pool.isOpen)], [3, 1, true]);
  });

  it('hands nobody an unfinished bean meanwhile, but still makes others', async () => {
    const { Pool } = slow();
    @Lazy()
    @Component()
    class Job {
      @Autowired(Pool) pool: unknown;
    }
    @Lazy()
    @Component()
    class Left {
      @Autowired(() => Right) right: unknown;
    }
    @Lazy()
    @Component()
    class Right {
      @Autowired(() => Left) left: unknown;
    }
    const context = await ApplicationContext.start({ components: [Pool, Job, Left, Right] });
    const opening = context.getBeanAsync(Pool);
    await null;
    assert.throws(() => context.getBean(Pool), { code: 'async-creation' });
    assert.throws(() => context.getBean(Job), { code: 'async-creation' });
    assert.equal(context.getBean(Left).right, context.getBean(Right));
    assert.equal(await opening, context.getBean(Job).pool);
  });

  it('lets a bean method wait for several others at once', async () => {
    @Configuration()
    class Config {
      @Bean() async all() {
        return Promise.all([this.left(), this.right()]);
      }
      @Bean() async left() {
        return { shared: await this.shared() };
      }
      @Bean() async right() {
        return { shared: await this.shared() };
      }
      @Bean() async shared() {
        await new Promise(setImmediate);
        return {};
      }
    }
    const [left, right] = (await ApplicationContext.start({ components: [Config] })).getBean<{ shared: object }[]>('all');
    assert.equal(left.shared, right.shared);
  });
});
