// `beanlens/container`
export { ApplicationContext } from './api/application-context';
export { AsyncScope } from './api/async-scope';
export type { AnyDecorator, DecoratorFactory } from './api/decorator-types';
export * from './api/decorators';
export * from './api/dependencies';
export { ContainerError, type ErrorCode } from './api/errors';
export * from './api/events';
export type * from './api/extension-points';
export type * from './api/options';
export * from './api/services';
export { token, type Class, type Dependency, type Injected, type Provider, type Token, type Type } from './api/types';
