import type { Framework } from '../../readers/framework';
import { SCHEMA } from '../../readers/xml/scope';
import { type Additions, SPRING } from '../support/additions';
import { type ElementBean, namespaceOf } from '../support/elements';

const SECURITY = `${SPRING}security.`;

/** The many beans that Spring Security registers for itself. */
export const SECURITY_PLUMBING: NonNullable<Additions['unseen']> = {
  typePrefixes: [SECURITY, 'javax.servlet.Filter', 'jakarta.servlet.Filter'],
  names: /^org\.springframework\.|[sS]ecurity|^(requestDataValue|objectPost)Processor$|^privilegeEvaluator$|ManagerBuilder$/,
};

const part = (type: string, more?: ElementBean): ElementBean => ({ type: SECURITY + type, unseen: SECURITY_PLUMBING, ...more });

const security = namespaceOf(
  {
    http: part('web.DefaultSecurityFilterChain', {
      nameAttribute: 'name',
      adds: { springSecurityFilterChain: `${SECURITY}web.FilterChainProxy` },
    }),
    'filter-chain': part('web.DefaultSecurityFilterChain'),
    'authentication-manager': part('authentication.ProviderManager', { name: `${SECURITY}authenticationManager` }),
    'user-service': part('provisioning.InMemoryUserDetailsManager'),
    'jdbc-user-service': part('provisioning.JdbcUserDetailsManager'),
    'ldap-user-service': part('core.userdetails.UserDetailsService'),
    'ldap-server': { name: `${SECURITY}securityContextSource`, type: `${SECURITY}ldap.DefaultSpringSecurityContextSource` },
    'filter-security-metadata-source': part('web.access.intercept.FilterInvocationSecurityMetadataSource'),
    'filter-invocation-definition-source': part('web.access.intercept.FilterInvocationSecurityMetadataSource'),
    'method-security-metadata-source': part('access.method.MethodSecurityMetadataSource'),
  },
  { type: `${SPRING}aop.Advisor`, looksUp: 'at-start', isPlumbing: true, unseen: SECURITY_PLUMBING },
);

export const securityNamespace: Framework = { namespaces: { [`${SCHEMA}security`]: security } };
