import { interned } from '../../base/interned';

/** The binary names of the annotations and interfaces that the readers know. Decorators go by the same names. */
const STEREOTYPE = 'org.springframework.stereotype.';
const CONTEXT = 'org.springframework.context.annotation.';
const FACTORY = 'org.springframework.beans.factory.annotation.';

export const COMPONENT = interned(`${STEREOTYPE}Component`);
export const CONFIGURATION = interned(`${CONTEXT}Configuration`);
export const STEREOTYPES: readonly string[] = [
  interned(`${STEREOTYPE}Service`),
  interned(`${STEREOTYPE}Repository`),
  interned(`${STEREOTYPE}Controller`),
  CONFIGURATION,
];

export const BEAN = interned(`${CONTEXT}Bean`);
export const COMPONENT_SCAN = interned(`${CONTEXT}ComponentScan`);
export const CONDITIONAL = interned(`${CONTEXT}Conditional`);
export const DEPENDS_ON = interned(`${CONTEXT}DependsOn`);
export const FALLBACK = interned(`${CONTEXT}Fallback`);
export const IMPORT = interned(`${CONTEXT}Import`);
export const IMPORT_RESOURCE = interned(`${CONTEXT}ImportResource`);
export const LAZY = interned(`${CONTEXT}Lazy`);
export const PRIMARY = interned(`${CONTEXT}Primary`);
export const PROFILE = interned(`${CONTEXT}Profile`);
export const PROPERTY_SOURCE = interned(`${CONTEXT}PropertySource`);
export const ROLE = interned(`${CONTEXT}Role`);
export const SCOPE = interned(`${CONTEXT}Scope`);

export const IMPORT_SELECTOR = interned(`${CONTEXT}ImportSelector`);
export const DEFERRED_IMPORT_SELECTOR = interned(`${CONTEXT}DeferredImportSelector`);
export const IMPORT_REGISTRAR = interned(`${CONTEXT}ImportBeanDefinitionRegistrar`);
export const BEAN_REGISTRAR = 'org.springframework.beans.factory.BeanRegistrar';

export const AUTOWIRED = interned(`${FACTORY}Autowired`);
export const LOOKUP = interned(`${FACTORY}Lookup`);
export const QUALIFIER = interned(`${FACTORY}Qualifier`);
export const VALUE = interned(`${FACTORY}Value`);

export const ALIAS_FOR = 'org.springframework.core.annotation.AliasFor';
export const ORDER = 'org.springframework.core.annotation.Order';

/** How annotations that bring in beans tend to be named, for when their library is not read. */
export const LIKELY_ENABLER = /(^|\.)(Enable\w+|\w+Scans?|Import\w+)$/;
