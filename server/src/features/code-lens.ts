import { isInSource, type Place, placeKey } from '../base/place';
import type { Bean } from '../container/wiring';
import { counted } from '../base/wording';
import { shortName } from './describe';
import { beanKey, distinct, type Seen, type Snapshot } from './snapshot';
import { isXmlFile } from './syntax';

export interface BeanLens {
  readonly place: Place;
  readonly bean: Seen<Bean>;
  readonly title: string;
  /** The texts that ask for the bean. */
  readonly uses: readonly Place[];
}

const MOST_NAMED = 2;

function usersLabel(users: readonly string[]): string {
  if (!users.length) return 'not injected';
  return `used by ${users.length > MOST_NAMED ? counted(users.length, 'bean') : users.join(', ')}`;
}

/** One lens for each text that defines a bean. Outside XML it also gives the bean's name, which the source may not spell. */
export function codeLenses(snapshot: Snapshot, file: string): BeanLens[] {
  const beans = snapshot.inFile('beans', file).filter(({ item }) => !item.definition.isInfrastructure);
  return distinct(beans, ({ item }) => placeKey(item.definition.place)).map((bean) => {
    const { definition } = bean.item;
    const edges = snapshot.usesOf(bean.item).map(({ item }) => item);
    const users = usersLabel(distinct(edges, ({ from }) => beanKey(from)).map(({ from }) => shortName(from)));
    return {
      place: definition.extent?.file === file ? { ...definition.extent, end: definition.extent.start } : definition.place,
      bean,
      title: isXmlFile(file) ? users : `bean ${shortName(bean.item)} · ${users}`,
      uses: distinct(edges.map(({ place }) => place).filter(isInSource), placeKey),
    };
  });
}
