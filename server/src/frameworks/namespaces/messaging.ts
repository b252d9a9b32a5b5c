import type { Framework } from '../../readers/framework';
import { SCHEMA } from '../../readers/xml/scope';
import { SPRING } from '../support/additions';
import { type ElementBean, namespaceOf } from '../support/elements';

const CONTAINER_REFERENCES = [
  'connection-factory',
  'task-executor',
  'message-converter',
  'error-handler',
  'transaction-manager',
  'destination-resolver',
];

const JMS_CONTAINER: ElementBean = { type: `${SPRING}jms.listener.DefaultMessageListenerContainer`, references: CONTAINER_REFERENCES };
const jms = namespaceOf({
  'listener-container': { ...JMS_CONTAINER, unseen: { typePrefixes: [`${SPRING}jms.config.`], names: /[fF]actory$/ } },
  listener: JMS_CONTAINER,
  'annotation-driven': {
    name: `${SPRING}jms.config.internalJmsListenerEndpointRegistry`,
    type: `${SPRING}jms.config.JmsListenerEndpointRegistry`,
    references: ['registry', 'container-factory', 'handler-method-factory'],
  },
});

const AMQP = `${SPRING}amqp.`;
const RABBIT_CONTAINER: ElementBean = { type: `${AMQP}rabbit.listener.SimpleMessageListenerContainer`, references: CONTAINER_REFERENCES };
const DECLARED: ElementBean = { nameAttribute: 'name', references: ['queue'] };
const rabbit = namespaceOf({
  'connection-factory': { type: `${AMQP}rabbit.connection.CachingConnectionFactory`, references: ['connection-factory', 'executor'] },
  template: {
    type: `${AMQP}rabbit.core.RabbitTemplate`,
    references: ['connection-factory', 'message-converter', 'confirm-callback', 'return-callback', 'retry-template'],
  },
  admin: { type: `${AMQP}rabbit.core.RabbitAdmin`, references: ['connection-factory'] },
  'listener-container': RABBIT_CONTAINER,
  listener: RABBIT_CONTAINER,
  queue: { ...DECLARED, type: `${AMQP}core.Queue` },
  ...Object.fromEntries(
    ['Direct', 'Topic', 'Fanout', 'Headers'].map((kind) => [
      `${kind.toLowerCase()}-exchange`,
      { ...DECLARED, type: `${AMQP}core.${kind}Exchange` },
    ]),
  ),
});

/** The `jms` and `rabbit` namespaces. */
export const messagingNamespaces: Framework = { namespaces: { [`${SCHEMA}jms`]: jms, [`${SCHEMA}rabbit`]: rabbit } };
