import type { Framework } from '../../readers/framework';
import { SCHEMA } from '../../readers/xml/scope';
import { type Additions, SPRING } from '../support/additions';
import { type ElementBean, namespaceOf } from '../support/elements';

const SERVLET = `${SPRING}web.servlet.`;

/** The many beans that Spring MVC registers for itself, from XML or from `@EnableWebMvc`. */
export const MVC_PLUMBING: NonNullable<Additions['unseen']> = {
  typePrefixes: [
    'web.servlet.',
    'web.accept.',
    'web.method.',
    'web.util.',
    'web.cors.',
    'util.PathMatcher',
    'validation.',
    'format.',
    'core.convert.',
  ]
    .map((prefix) => SPRING + prefix)
    .concat('javax.validation.Validator', 'jakarta.validation.Validator'),
  names:
    /^(org\.springframework\.|mvc[A-Z])|(Mapping|Adapter|ExceptionResolver|^(locale|theme)Resolver|^flashMapManager|^viewNameTranslator)$/,
};

const part = (type: string, references?: readonly string[]): ElementBean => ({
  type: SERVLET + type,
  references,
  isPlumbing: true,
  unseen: MVC_PLUMBING,
});

const mvc = namespaceOf(
  {
    'annotation-driven': part('mvc.method.annotation.RequestMappingHandlerMapping', [
      'conversion-service',
      'validator',
      'content-negotiation-manager',
      'message-codes-resolver',
      'path-helper',
      'path-matcher',
      'task-executor',
    ]),
    interceptors: part('handler.MappedInterceptor', ['path-matcher']),
    resources: part('resource.ResourceHttpRequestHandler', ['cache-manager']),
    'default-servlet-handler': part('resource.DefaultServletHttpRequestHandler'),
    'view-resolvers': part('view.ViewResolverComposite'),
    'freemarker-configurer': part('view.freemarker.FreeMarkerConfigurer'),
  },
  part('handler.SimpleUrlHandlerMapping'),
);

const websocket = namespaceOf(
  {},
  {
    type: `${SPRING}web.socket.server.support.WebSocketHandlerMapping`,
    references: ['handler', 'scheduler', 'path-matcher', 'validator', 'message-codec'],
    isPlumbing: true,
    unseen: {
      typePrefixes: [`${SPRING}web.socket.`, `${SPRING}messaging.`, `${SPRING}scheduling.`],
      names: /^org\.springframework\.|Channel|Messaging|Scheduler|Registry|Converter/,
    },
  },
);

/** The `mvc` and `websocket` namespaces. */
export const mvcNamespaces: Framework = { namespaces: { [`${SCHEMA}mvc`]: mvc, [`${SCHEMA}websocket`]: websocket } };
