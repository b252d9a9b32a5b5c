// Only type-checked, against the installed package. Each marked line must be refused.
import {
  ApplicationContext, Autowired, Bean, Component, composeDecorators, Configuration, DependsOn, EventListener, Implements, Lazy, listOf, mapOf,
  optional, PostConstruct, Primary, Produces, providerOf, Qualifier, qualified, Scope, token, Value, type Provider,
} from 'beanlens/container';

abstract class Store { abstract read(): string; }
class Placed { id = 1; }
const CLOCK = token<{ now(): number }>('Clock');
const Job = composeDecorators((name?: string) => [Component(name), Lazy()]);

@Primary() @Component() class Disk extends Store { read() { return ''; } }
@Job('tick') @Implements(CLOCK) export class Ticker { now() { return 1; } }
// @ts-expect-error it lacks the token's method
@Implements(CLOCK) export class Stopped {}
@Produces(Placed) export class Placer { async getObject() { return new Placed(); } }

@DependsOn('disk') @Component() @Autowired(() => Store, optional(CLOCK))
class Shop {
  @Autowired(() => Store) store!: Store;
  @Autowired(() => Shop) self!: Shop;
  @Autowired('disk') named!: Disk;
  @Autowired() disk!: Disk;
  @Lazy() @Qualifier('disk') @Autowired(Store) private accessor late!: Store;
  @Autowired(listOf(qualified('fast', () => Store))) stores!: readonly Store[];
  @Autowired(mapOf(Store)) byName!: Map<string, Store>;
  @Autowired(providerOf(CLOCK)) clocks!: Provider<{ now(): number }>;
  @Value('${port}', Number) port!: number;
  @Value('${sizes}', listOf(Number)) sizes!: number[];
  // @ts-expect-error a store is no disk's event
  @Autowired(() => Store) wrong!: Placed;
  // @ts-expect-error it may be absent
  @Autowired(optional(Store)) sure!: Store;
  // @ts-expect-error text is not converted unless a type is given
  @Value('${port}') unconverted!: number;

  constructor(_store: Store, _clock?: { now(): number }) {}

  @Autowired(Store) set backup(_store: Store) {}
  @Autowired(Store, Placed) take(_store: Store, _placed: Placed) {}
  @PostConstruct() async open() {}
  @EventListener(Placed) on(_event: Placed) {}
  @EventListener() onAny(_event: object) {}
}

// @ts-expect-error the parameters are the other way round
@Autowired(Placed, Store) export class Swapped { constructor(_store: Store, _placed: Placed) {} }

@Configuration()
export class Config {
  @Bean(() => Store, { name: 'other' }) @Scope('prototype') @Autowired(Placed) async store(_placed: Placed) { return new Disk(); }
  @Bean() static plain() { return 1; }
  // @ts-expect-error it returns no store
  @Bean(Store) wrong() { return new Placed(); }
}

await using context = await ApplicationContext.start({ components: [Disk, Shop] });
export const read: string = context.getBean(Shop).store.read() + context.getBean('disk', Store).read();
export const now: number = context.getBean(CLOCK).now() + context.environment.getRequiredProperty('port', Number);
// @ts-expect-error a shop is no store
export const store: Store = context.getBean(Shop);
