import { factoryMethodsOf, factoryTypeOf } from '../container/prediction';
import { typeKey } from '../types/refs';
import { actualTypeOf } from './annotations/bean-bodies';
import type { Reading } from './reading';

/** Notes the class that an XML bean's factory method visibly returns, since that class's own injection points count. */
export function noteActualTypes({ registry, hierarchy }: Reading): void {
  for (const bean of registry.unusual()) {
    const { style, factoryMethod, isAbstract } = bean.merged;
    const factoryType = style === 'xml' && factoryMethod && !isAbstract ? factoryTypeOf(hierarchy, bean) : undefined;
    if (!factoryType) continue;
    const found = factoryMethodsOf(hierarchy, bean.merged, factoryType).map(({ member, owner }) => actualTypeOf(hierarchy, owner, member));
    const [actualType] = found;
    if (actualType && found.every((each) => each && typeKey(each) === typeKey(actualType)))
      bean.definition = { ...bean.definition, actualType };
  }
}
