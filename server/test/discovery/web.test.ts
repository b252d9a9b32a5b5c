import assert from 'node:assert/strict';
import { contextsOf, outline, propertiesOf } from './support';

const LISTENER = 'org.springframework.web.context.ContextLoaderListener';
const parameters = (element: string, values: Record<string, string>) =>
  Object.entries(values)
    .map(([name, value]) => `<${element}><param-name>${name}</param-name><param-value>${value}</param-value></${element}>`)
    .join('');
const listener = (values = {}, type = LISTENER) =>
  `${parameters('context-param', values)}<listener><listener-class> ${type} </listener-class></listener>`;
const servlet = (name: string, values = {}, type = 'org.springframework.web.servlet.DispatcherServlet') =>
  `<servlet><servlet-name>${name}</servlet-name><servlet-class>${type}</servlet-class>${parameters('init-param', values)}</servlet>`;
const webXml = (...parts: string[]) => ({
  'src/main/webapp/WEB-INF/web.xml': `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee">${parts.join('')}</web-app>`,
});

describe('contexts of web.xml', () => {
  it('gives the root and each servlet their default locations', () => {
    assert.deepEqual(
      outline(webXml(servlet('shop'), servlet('other', {}, 'x.Servlet'), servlet('none', { contextConfigLocation: '' }), listener())),
      ['root (xml): /WEB-INF/applicationContext.xml', 'shop < root (xml): /WEB-INF/shop-servlet.xml'],
    );
  });

  it('splits locations, and needs no root', () => {
    assert.deepEqual(outline(webXml(servlet('s', { contextConfigLocation: '\n classpath:a.xml,\n /WEB-INF/b*.xml; c.xml ' }))), [
      's (xml): classpath:a.xml, /WEB-INF/b*.xml, c.xml',
    ]);
  });

  it('reads classes and packages for an annotation context', () => {
    const contextClass = 'org.springframework.web.context.support.AnnotationConfigWebApplicationContext';
    assert.deepEqual(outline(webXml(listener({ contextClass, contextConfigLocation: 'app.Config app.web' }))), [
      'root (annotation): app.Config, scan app.web',
    ]);
  });

  it('takes profiles and properties from the parameters', () => {
    const [root, child] = contextsOf(webXml(listener({ 'spring.profiles.active': 'a, b', key: 'root' }), servlet('s', { key: 'own' })));
    assert.deepEqual([root.activeProfiles, root.isWeb], [['a', 'b'], true]);
    assert.deepEqual(propertiesOf(child), ['key=own', 'spring.profiles.active=a, b', 'key=root']);
    assert.ok(contextsOf(webXml(listener({ 'spring.profiles.active': '${env}' })))[0].lenient);
  });

  it("follows the project's own subclasses, leniently where they choose the context", () => {
    assert.deepEqual(
      outline({
        ...webXml(listener({}, 'app.Start'), servlet('s', {}, 'app.Front')),
        Start: 'class Start extends ContextLoaderListener {}',
        Front: 'class Front extends DispatcherServlet { public String getContextConfigLocation() { return pick(); } }',
      }),
      ['root (xml): /WEB-INF/applicationContext.xml', 's < root (xml, lenient): /WEB-INF/s-servlet.xml'],
    );
  });
});

describe('web initializers', () => {
  it('reads configuration classes, also through a base class', () => {
    assert.deepEqual(
      outline({
        Base: 'abstract class Base extends AbstractAnnotationConfigDispatcherServletInitializer { Class<?>[] getRootConfigClasses() { return new Class<?>[] {Root.class}; } }',
        Init: 'class Init extends Base { Class<?>[] getServletConfigClasses() { return new Class[] {Web.class}; } } class Root {} class Web {}',
      }),
      ['root (annotation): app.Root', 'dispatcher < root (annotation): app.Web'],
    );
  });

  it('reads contexts that the initializer makes itself', () => {
    const make = (name: string, file: string) =>
      `WebApplicationContext ${name}() { var c = new XmlWebApplicationContext(); c.setConfigLocation("${file}"); return c; }`;
    assert.deepEqual(
      outline({
        Init: `class Init extends AbstractDispatcherServletInitializer {
      ${make('createRootApplicationContext', 'a.xml, b.xml')} ${make('createServletApplicationContext', 'c.xml')} }`,
      }),
      ['root (xml): a.xml, b.xml', 'dispatcher < root (xml): c.xml'],
    );
  });

  it('reads onStartup', () => {
    const files = {
      Init: `class Init implements WebApplicationInitializer { public void onStartup(jakarta.servlet.ServletContext s) {
      var root = new AnnotationConfigWebApplicationContext(); root.scan("app"); s.addListener(new ContextLoaderListener(root));
      s.setInitParameter("spring.profiles.active", "live");
      var web = new XmlWebApplicationContext(); web.setConfigLocations("web.xml"); s.addServlet("x", new DispatcherServlet(web)); } }`,
    };
    assert.deepEqual(outline(files), ['root (annotation): scan app', 'x < root (xml): web.xml']);
    assert.deepEqual(contextsOf(files)[0].activeProfiles, ['live']);
  });

  it('reads a listener and servlets that code configures by parameters', () => {
    const onStartup = (code: string) =>
      outline({
        Init: `class Init implements WebApplicationInitializer { public void onStartup(jakarta.servlet.ServletContext s) {
        s.addListener(new ContextLoaderListener()); s.addServlet("a", new DispatcherServlet()); ${code} } }`,
      });
    assert.deepEqual(
      onStartup(`s.setInitParameter("contextConfigLocation", "root.xml");
      var b = s.addServlet("b", new DispatcherServlet()); b.setLoadOnStartup(1); b.setInitParameter("contextConfigLocation", "b.xml");`),
      ['root (xml): root.xml', 'a < root (xml): /WEB-INF/a-servlet.xml', 'b < root (xml): b.xml'],
    );
    assert.equal(onStartup('s.setInitParameter("contextConfigLocation", pick());')[0], 'root (xml, lenient): ?');
  });

  it('joins a servlet made in code to the root of web.xml', () => {
    assert.deepEqual(
      outline({
        ...webXml(listener()),
        Init: `class Init extends AbstractAnnotationConfigDispatcherServletInitializer { Class<?>[] getRootConfigClasses() { return null; }
        Class<?>[] getServletConfigClasses() { return new Class[] {Init.class}; } }`,
      }),
      ['root (xml): /WEB-INF/applicationContext.xml', 'dispatcher < root (annotation): app.Init'],
    );
  });
});
