import type { ApplicationContext } from './application-context';

/** A parent's listeners get its children's events too, so each says which context it is about. */
export abstract class ContextEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** Every singleton is ready, and the life-cycle beans are running. */
export class ContextRefreshedEvent extends ContextEvent {}
export class ContextStartedEvent extends ContextEvent {}
export class ContextStoppedEvent extends ContextEvent {}
/** Nothing has been stopped or destroyed yet. */
export class ContextClosedEvent extends ContextEvent {}
