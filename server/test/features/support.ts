import { plainRenderer, render } from '../../src/features/prose';
import { shortLabel } from '../../src/features/locate';
import { Snapshot } from '../../src/features/snapshot';
import { placeOf, textAt } from '../support/places';
import { beans, projectOf } from '../support/project';

export const XML = 'src/main/resources/beans.xml';
export const PROPERTIES = 'src/main/resources/app.properties';

const IMPORTS = ['stereotype', 'context.annotation', 'beans.factory.annotation']
  .map((name) => `import org.springframework.${name}.*;`)
  .join('\n');

export function java(name) {
  return `src/main/java/app/${name}.java`;
}

/** The files of an application that loads one bean file. `classes` are bodies by simple name. */
export function application(xml, classes = {}, others = {}) {
  return {
    [java('Main')]: `package app;
import org.springframework.context.support.ClassPathXmlApplicationContext;
public class Main { public static void main(String[] args) { new ClassPathXmlApplicationContext("beans.xml"); } }`,
    [XML]: beans(xml),
    ...Object.fromEntries(Object.entries(classes).map(([name, body]) => [java(name), `package app;\n${IMPORTS}\n${body}\n`])),
    ...others,
  };
}

export const SCAN = '<context:component-scan base-package="app"/>';

export const STORE_CLASSES = {
  Store: 'public interface Store {}',
  Disk: 'public class Disk implements Store { public void open() {} public void close() {} public int size() { return 0; } }',
  Cloud: 'public class Cloud implements Store { public static Cloud connect() { return null; } }',
  Clock: 'public class Clock {}',
  Mode: 'public enum Mode { FAST, SAFE }',
  Shop: `public class Shop {
  public Shop() {}
  public Shop(Store store, int size) {}
  public void setStore(Store store) {}
  public void setBackups(java.util.List<Store> backups) {}
  public void setClock(Clock clock) {}
  public void setMode(Mode mode) {}
  public void setTitle(String title) {}
}`,
};

/** A TypeScript program of one module. */
export function program(body) {
  return {
    'package.json': '{ "name": "program" }',
    'src/main.ts': `import { ApplicationContext, Autowired, Bean, Component, Configuration, DependsOn, Primary } from 'beanlens/container';\n${body}\n`,
  };
}

export function open(files, options?) {
  const project = projectOf(files, options);
  return {
    project,
    /** The arguments of a feature for the marked text. */
    at(file, marked, occurrence = 0) {
      const place = placeOf(project, file, marked, occurrence);
      return [new Snapshot(project), place.file, place.start] as const;
    },
    in: (file) => [new Snapshot(project), `${project.root}/${file}`] as const,
    /** As `beans.xml:3 dao`. */
    show: (place) => `${shortLabel(project, place)} ${textAt(project, place)}`.trimEnd(),
    plain: (prose) =>
      render(
        prose,
        plainRenderer((place) => shortLabel(project, place)),
      ),
  };
}
