/** The binary names of the annotations and interfaces that the readers know. Decorators go by the same names. */
const STEREOTYPE = 'org.springframework.stereotype.';
const CONTEXT = 'org.springframework.context.annotation.';
const FACTORY = 'org.springframework.beans.factory.annotation.';

export const COMPONENT = `${STEREOTYPE}Component`;
export const CONFIGURATION = `${CONTEXT}Configuration`;
export const STEREOTYPES: readonly string[] = [`${STEREOTYPE}Service`, `${STEREOTYPE}Repository`, `${STEREOTYPE}Controller`, CONFIGURATION];

export const BEAN = `${CONTEXT}Bean`;
export const COMPONENT_SCAN = `${CONTEXT}ComponentScan`;
export const CONDITIONAL = `${CONTEXT}Conditional`;
export const DEPENDS_ON = `${CONTEXT}DependsOn`;
export const FALLBACK = `${CONTEXT}Fallback`;
export const IMPORT = `${CONTEXT}Import`;
export const IMPORT_RESOURCE = `${CONTEXT}ImportResource`;
export const LAZY = `${CONTEXT}Lazy`;
export const PRIMARY = `${CONTEXT}Primary`;
export const PROFILE = `${CONTEXT}Profile`;
export const PROPERTY_SOURCE = `${CONTEXT}PropertySource`;
export const ROLE = `${CONTEXT}Role`;
export const SCOPE = `${CONTEXT}Scope`;

export const IMPORT_SELECTOR = `${CONTEXT}ImportSelector`;
export const DEFERRED_IMPORT_SELECTOR = `${CONTEXT}DeferredImportSelector`;
export const IMPORT_REGISTRAR = `${CONTEXT}ImportBeanDefinitionRegistrar`;
export const BEAN_REGISTRAR = 'org.springframework.beans.factory.BeanRegistrar';

export const AUTOWIRED = `${FACTORY}Autowired`;
export const LOOKUP = `${FACTORY}Lookup`;
export const QUALIFIER = `${FACTORY}Qualifier`;
export const VALUE = `${FACTORY}Value`;

export const ALIAS_FOR = 'org.springframework.core.annotation.AliasFor';
export const ORDER = 'org.springframework.core.annotation.Order';
