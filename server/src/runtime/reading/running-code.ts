// Runs the program's conditions, selectors, registrars and namespace handlers for the readers.
import { quoted } from '../../base/wording';
import type { XmlElement } from '../../languages/xml/tree';
import type { LiveCode } from '../../readers/framework';
import type { Reading } from '../../readers/reading';
import type { TypeInfo, TypeRef } from '../../types/model';
import { rawName, simpleName } from '../../types/refs';
import { ContainerError } from '../api/errors';
import type {
  Condition,
  ConditionContext,
  ImportRegistrar,
  ImportSelector,
  NamespaceElement,
  NamespaceHandler,
} from '../api/extension-points';
import type { PropertyLookup } from '../api/services';
import { blamed } from '../building/failures';
import { isClass, type LiveTypes } from '../live/live-types';
import { LiveEnvironment } from '../services/environment';
import { registryOf } from './definition-registry';

function plain({ name, attributes, children, content }: XmlElement): NamespaceElement {
  return {
    name,
    attributes: Object.fromEntries(attributes.map((each) => [each.name, each.text])),
    children: children.map(plain),
    text: content.text.trim(),
  };
}

export class RunningCode implements LiveCode {
  constructor(
    private readonly types: LiveTypes,
    readonly propertySources: readonly PropertyLookup[],
    private readonly namespaces: Readonly<Record<string, NamespaceHandler>> = {},
  ) {}

  property(key: string): string | undefined {
    for (const source of this.propertySources) {
      const value = source.get(key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  matches(condition: TypeRef, _on: unknown, reading: Reading): boolean {
    return this.run(rawName(condition) ?? '', (object: Condition | Condition['matches']) =>
      Boolean(typeof object === 'function' ? object(this.contextOf(reading)) : object.matches(this.contextOf(reading))),
    );
  }

  selectImports(selector: TypeInfo, _importer: TypeInfo, reading: Reading): readonly string[] {
    return this.run(selector.name, (object: ImportSelector) =>
      object.selectImports(this.contextOf(reading)).map((type) => {
        if (!isClass(type)) throw new TypeError(`${String(type)} is no class.`);
        return this.types.refOf(type).name;
      }),
    );
  }

  registerDefinitions(registrar: TypeInfo, _importer: TypeInfo, reading: Reading): void {
    this.run(registrar.name, (object: ImportRegistrar) =>
      object.registerBeanDefinitions(registryOf(reading, this.types), this.contextOf(reading)),
    );
  }

  readElement(element: XmlElement, reading: Reading): boolean {
    if (!Object.hasOwn(this.namespaces, element.namespace)) return false;
    const handler = this.namespaces[element.namespace];
    this.guarded(`The handler of ${quoted(element.namespace)}`, () => handler(plain(element), registryOf(reading, this.types)));
    return true;
  }

  private contextOf(reading: Reading): ConditionContext {
    return { environment: new LiveEnvironment(reading, this.propertySources), registry: registryOf(reading, this.types) };
  }

  /** A class is constructed for each use, without arguments: no bean exists yet. */
  private run<T, Result>(name: string, use: (object: T) => Result): Result {
    const found = this.types.objectNamed(name);
    return this.guarded(simpleName(name), () => use((isClass(found) ? Reflect.construct(found, []) : found) as T));
  }

  private guarded<Result>(culprit: string, act: () => Result): Result {
    try {
      const result = act();
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      throw new ContainerError(
        'async-creation',
        `${culprit} is asynchronous, but definitions are read without waiting. Use a post-processor.`,
      );
    } catch (thrown) {
      throw blamed(thrown, undefined, culprit);
    }
  }
}
