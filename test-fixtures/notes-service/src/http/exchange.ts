import { Component, Scope } from 'beanlens/container';

/** Each request has its own. Singletons hold a proxy for the current one. */
@Component()
@Scope('request', { proxy: true })
export class Exchange {
  body = '';
  locale?: string;
}
