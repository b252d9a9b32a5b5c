import assert from 'node:assert/strict';
import {
  ApplicationContext,
  Autowired,
  Bean,
  Component,
  Conditional,
  Configuration,
  ContainerError,
  type StartOptions,
} from '../../src/runtime';
import { start } from '../typescript/support/running';

async function failureOf(started: Promise<unknown>) {
  const error = await started.then(
    () => assert.fail('it started'),
    (thrown) => thrown,
  );
  assert.ok(error instanceof ContainerError, error);
  return error;
}

describe('a failed start', () => {
  it('names the bean, the chain that led to it, the mend and the file', async () => {
    class Disk {}
    @Component()
    class Orders {
      @Autowired(Disk) disk!: Disk;
    }
    @Component()
    class Shop {
      @Autowired(Orders) orders!: Orders;
    }
    const { code, bean, chain, message } = await failureOf(ApplicationContext.start({ components: [Shop, Orders] }));
    assert.deepEqual([code, bean, chain], ['unsatisfied-dependency', 'orders', ['shop', 'orders']]);
    assert.match(message, /^Cannot make the bean 'orders'\. No bean of type Disk .* Define one.*\n.*shop → orders\n.*failures\.test\.ts$/);
  });

  it('draws a cycle', async () => {
    @Component()
    @Autowired(() => Till)
    class Shop {}
    @Component()
    class Till {
      @Autowired(() => Shop) owner: unknown;
    }
    const { message } = await failureOf(ApplicationContext.start({ components: [Shop, Till] }));
    assert.ok(
      message.includes(['  ┌─────┐', '  │  shop  (constructor)', '  ↑     ↓', '  │  till  (owner)', '  └─────┘'].join('\n')),
      message,
    );
  });

  it('gives the line in a bean file', async () => {
    const { message } = await failureOf(
      start({
        'main.ts': "export default ApplicationContext.start({ resources: ['./beans.xml'] });",
        'beans.xml': '<beans>\n<bean id="a" class="node:events#EventEmitter"\n depends-on="b"/></beans>',
      }),
    );
    assert.match(message, /beans\.xml:3$/);
  });

  it('keeps what the program threw as the cause, wherever it threw', async () => {
    const cause = new Error('no key');
    const fail = () => {
      throw cause;
    };
    @Component()
    class ByConstructor {
      key = fail();
    }
    @Component()
    class BySetter {
      @Autowired(ApplicationContext) set context(_context: unknown) {
        fail();
      }
    }
    @Configuration()
    class ByMethod {
      @Bean() async outer() {
        return this.inner();
      }
      @Bean() async inner() {
        return fail();
      }
    }
    @Conditional(fail)
    @Component()
    class ByCondition {}
    const errors = await Promise.all(
      [ByConstructor, BySetter, ByMethod, ByCondition].map((type) => failureOf(ApplicationContext.start({ components: [type] }))),
    );
    assert.ok(errors.every((error) => error.code === 'creation-failed' && error.cause === cause && error.message.includes('no key')));
    assert.deepEqual(
      errors.map(({ chain }) => chain),
      [['byConstructor'], ['bySetter'], ['outer', 'inner'], []],
    );
  });

  it('names a module that cannot be loaded', async () => {
    const { code, message } = await failureOf(
      start({
        'main.ts': "export default ApplicationContext.start({ scan: ['./parts'] });",
        'parts/shop.ts': "@Component() export class Shop {}\nthrow new Error('no key');",
      }),
    );
    assert.equal(code, 'unresolved-import');
    assert.match(message, /parts\/shop\.js' cannot be loaded: no key/);
  });

  it('refuses options that make no sense', async () => {
    const wrong = [
      { component: [] },
      { components: [undefined] },
      { scan: './parts' },
      { parent: Promise.resolve() },
      { beans: { a: 1 } },
      [Date],
    ];
    const errors = await Promise.all(wrong.map((options) => failureOf(ApplicationContext.start(options as StartOptions))));
    assert.ok(errors.every(({ code }) => code === 'invalid-configuration'));
    assert.match(errors[0].message, /Did you mean 'components'/);
  });

  it('sets nothing that other objects share', async () => {
    const beans = { shop: { class: class {}, properties: { 'constructor.prototype.isOpen': true } } };
    assert.equal((await failureOf(ApplicationContext.start({ beans }))).code, 'unknown-property');
  });

  it('explains a class that an import cycle left undefined', () => {
    assert.throws(() => Autowired(undefined as never), /\(\) => TheClass/);
  });

  for (const decorators of ['standard', 'experimental'] as const) {
    it(`asks for a decorator's parentheses: ${decorators}`, () => {
      assert.throws(() => start({ 'main.ts': '@Component class Shop {}' }, decorators), /Write @Component\(\)/);
      assert.throws(() => start({ 'main.ts': 'class Shop { @Autowired disk: unknown; }' }, decorators), /Write @Autowired\(\)/);
    });
  }
});
