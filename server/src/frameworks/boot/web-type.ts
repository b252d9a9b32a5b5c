import type { Reading } from '../../readers/reading';
import { declaresLibrary, hasAnyClass } from './classpath';
import { SPRING } from './names';
import { settingOf } from './settings';

export type WebType = 'servlet' | 'reactive' | 'none' | 'unknown';

const SERVLET_LIBRARY =
  /^org\.springframework[\w.]*:(spring-webmvc|spring-boot-starter-(web|webmvc|jersey|data-rest|web-services|websocket))$/;
const REACTIVE_LIBRARY = /^org\.springframework[\w.]*:[\w-]*-webflux$/;
/** Libraries that are known to bring no web server with them. */
const PLAIN_LIBRARY =
  /^org\.springframework\.boot:spring-boot(-starter(-(test|aop|batch|cache|jdbc|validation|logging|data-(jpa|jdbc|redis|mongodb)))?)?$/;

/** Deduces the kind of application as Boot does. */
export function deduceWebType(reading: Reading): WebType {
  const {
    spec,
    sources: { build },
  } = reading;
  if (spec.kind !== 'boot') return spec.lenient ? 'unknown' : spec.isWeb ? 'servlet' : 'none';
  if (spec.isWeb === false || settingOf(reading, 'spring.main.web-environment').value === 'false') return 'none';
  if (spec.slice) return /WebMvc/.test(spec.slice) ? 'servlet' : /WebFlux/.test(spec.slice) ? 'reactive' : 'none';
  const stated = settingOf(reading, 'spring.main.web-application-type').value?.toLowerCase();
  if (stated === 'servlet' || stated === 'reactive' || stated === 'none') return stated;
  if (build.hasJars) return byClasses(reading);
  if (declaresLibrary(reading, SERVLET_LIBRARY)) return 'servlet';
  const isPlain =
    !declaresLibrary(reading, REACTIVE_LIBRARY) && build.libraries?.size && [...build.libraries].every((each) => PLAIN_LIBRARY.test(each));
  return isPlain ? 'none' : 'unknown';
}

function byClasses(reading: Reading): WebType {
  const has = (...names: string[]): boolean => hasAnyClass(reading, ...names);
  if (
    has(`${SPRING}web.reactive.DispatcherHandler`) &&
    !has(`${SPRING}web.servlet.DispatcherServlet`, 'org.glassfish.jersey.servlet.ServletContainer')
  )
    return 'reactive';
  return has('jakarta.servlet.Servlet', 'javax.servlet.Servlet') && has(`${SPRING}web.context.ConfigurableWebApplicationContext`)
    ? 'servlet'
    : 'none';
}
