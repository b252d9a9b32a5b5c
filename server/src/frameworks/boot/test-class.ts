import type { Reading } from '../../readers/reading';
import type { Declaration, TypeInfo } from '../../types/model';

/** The annotations that configure a test: its own, then those of its supertypes and of the classes around it. */
export function testAnnotations({ spec, hierarchy }: Reading): Pick<Declaration, 'annotations'> {
  const layers = new Set<TypeInfo>();
  const names = new Set(spec.testClasses?.slice(0, 1));
  for (const name of names) {
    for (const supertype of hierarchy.lineage(name).supertypes.keys()) {
      const type = hierarchy.types.find(supertype);
      if (type) layers.add(type);
      if (type?.enclosing && !type.isStatic) names.add(type.enclosing);
    }
  }
  return { annotations: [...layers].flatMap(({ annotations }) => annotations) };
}
