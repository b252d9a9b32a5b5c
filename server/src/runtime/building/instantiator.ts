// Makes the object that a definition describes: with `new`, by a method, or as code or a `util:` element says.
import { quoted } from '../../base/wording';
import type { Instantiation } from '../../container/builder';
import type { Entry } from '../../container/entry';
import type { Step } from '../../container/steps';
import type { Supply } from '../../readers/typescript/definitions';
import { beanNamesOf, isProxied } from '../../readers/annotations/bean-bodies';
import { BEAN } from '../../readers/annotations/names';
import { propertiesDefinedBy } from '../../readers/configurers';
import type { Reading } from '../../readers/reading';
import type { UtilRecipe } from '../../readers/xml/util-namespace';
import { methodsOf } from '../../types/members';
import type { TypeRef } from '../../types/model';
import { rawName } from '../../types/refs';
import type { Class } from '../api/types';
import { isClass, type LiveTypes } from '../live/live-types';
import { failureIn } from './failures';
import { methodAt, type Invoke } from './life-cycle';
import type { Lookups } from './lookups';
import { isAsyncFunction } from './scheduler';

function defineMethod(instance: object, name: string, value: (...args: unknown[]) => unknown): void {
  Object.defineProperty(instance, name, { value, writable: true, configurable: true });
}

export class Instantiator {
  /** The bean method that the container itself is about to call. Any other call of one asks for the bean. */
  private invoking?: string;

  constructor(
    private readonly types: LiveTypes,
    private readonly lookups: Lookups,
    private readonly reading: Reading,
    private readonly invoke: Invoke,
    private readonly noteHandedOver: (object: unknown) => void,
  ) {}

  *instantiate(instantiation: Instantiation): Step<unknown> {
    const { bean, args } = instantiation;
    const { givenType, factoryMethod } = bean.merged;
    if (givenType) return yield* this.supplied(bean, args);
    return factoryMethod ? yield* this.callFactory(instantiation, factoryMethod.text) : yield* this.construct(instantiation);
  }

  /** The class, where `new` is all that it takes to make the bean. */
  plainClassOf({ merged }: Entry, type: TypeRef | undefined): (new (...args: unknown[]) => unknown) | undefined {
    const isPlain = !merged.givenType && !merged.factoryMethod && !this.isConfiguration(type);
    return isPlain ? (this.classOf(type) as new () => unknown) : undefined;
  }

  private isConfiguration(type: TypeRef | undefined): boolean {
    const info = this.reading.hierarchy.info(type);
    return info !== undefined && isProxied(this.reading.annotations, info);
  }

  private classOf(type: TypeRef | undefined): Class {
    const name = rawName(type) ?? '';
    const found = this.types.objectNamed(name);
    if (isClass(found)) return found;
    const message = `There is no class ${quoted(name)}. Name a module's export, as in class="./store#Disk".`;
    throw failureIn(this.lookups.container.running, 'unknown-class', message);
  }

  private *construct({ type, args, lookups }: Instantiation): Step<unknown> {
    const constructed = this.classOf(type);
    // Wrapped, so that a bean which is itself a promise is not waited for.
    const [instance] = (yield* this.invoke('Its constructor', () => [Reflect.construct(constructed, args)], undefined)) as [object];
    for (const lookup of lookups) defineMethod(instance, lookup.method, () => this.lookups.now(lookup.get()));
    if (type && this.isConfiguration(type)) this.interceptBeanMethods(instance, type);
    return instance;
  }

  private interceptBeanMethods(configuration: object, type: TypeRef): void {
    const { annotations, hierarchy } = this.reading;
    for (const { member } of methodsOf(hierarchy, type, (method) => !method.isStatic && annotations.has(method, BEAN))) {
      const original = methodAt(configuration, member.name) as ((...args: unknown[]) => unknown) | undefined;
      if (!original) continue;
      const [{ text: name }] = beanNamesOf(annotations, member);
      const handedOver = (object: unknown): unknown => {
        this.noteHandedOver(object);
        return object;
      };
      defineMethod(configuration, member.name, (...args) => {
        if (this.invoking === member.name) {
          this.invoking = undefined;
          return original.apply(configuration, args);
        }
        if (isAsyncFunction(original)) return this.lookups.later(() => this.lookups.called(name)).then(handedOver);
        return handedOver(this.lookups.now(this.lookups.called(name)));
      });
    }
  }

  private *callFactory({ executable, type, factory, args, bean }: Instantiation, name: string): Step<unknown> {
    const holder = bean.merged.factoryBean ? factory : this.classOf(type);
    const method = executable ? this.types.methodOf(holder, executable) : methodAt(holder, name);
    if (typeof method !== 'function') {
      throw failureIn(
        this.lookups.container.running,
        'unknown-method',
        `Its factory has no method named ${quoted(name)}. Add the method, or correct the name.`,
      );
    }
    const call = (): unknown => {
      this.invoking = name;
      try {
        return Reflect.apply(method, holder, args);
      } finally {
        this.invoking = undefined;
      }
    };
    const isAsync = isAsyncFunction(methodAt(Object.getPrototypeOf(holder), name) ?? method);
    return yield* this.invoke(`The method ${name}()`, isAsync ? async () => call() : call, undefined);
  }

  private *supplied({ merged }: Entry, args: readonly unknown[]): Step<unknown> {
    const recipe = merged.recipe as Supply | UtilRecipe | undefined;
    // A placeholder configurer has done its work before any bean is made.
    if (!recipe) return {};
    if ('kind' in recipe)
      return recipe.kind === 'value' ? recipe.value : yield* this.invoke('Its factory', recipe.factory, undefined, args);
    if (recipe.util === 'properties') return propertiesDefinedBy(this.reading, merged);
    if (recipe.util === 'property-path')
      return recipe.path?.split('.').reduce((holder: unknown, key) => Reflect.get(Object(holder), key), args[0]);
    if (recipe.util !== 'constant') return args[0];
    throw failureIn(
      this.lookups.container.running,
      'invalid-definition',
      '<util:constant> names a Java field. Define the value in code instead.',
    );
  }
}
