import type { Framework } from '../readers/framework';
import { batch } from './batch';
import { boot } from './boot';
import { customFilters } from './custom-filters';
import { dubbo } from './dubbo';
import { enablers } from './enablers';
import { feign } from './feign';
import { httpServices } from './http-services';
import { integration } from './integration';
import { mapStruct } from './mapstruct';
import { myBatis } from './mybatis';
import { coreNamespaces } from './namespaces/core';
import { messagingNamespaces } from './namespaces/messaging';
import { mvcNamespaces } from './namespaces/mvc';
import { securityNamespace } from './namespaces/security';
import { springData } from './spring-data';

/** Every library that adds beans. To add one, write its file and list it here. */
export const FRAMEWORKS: readonly Framework[] = [
  springData,
  myBatis,
  feign,
  httpServices,
  mapStruct,
  dubbo,
  integration,
  batch,
  boot, // after those that find repositories, since it adds their plumbing
  enablers,
  coreNamespaces,
  mvcNamespaces,
  securityNamespace,
  messagingNamespaces,
  customFilters,
];
