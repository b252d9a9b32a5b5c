/** A pom.xml of the group `com.acme`. */
export function pom(artifact: string, body = '') {
  return `<project><groupId>com.acme</groupId><artifactId>${artifact}</artifactId><version>1</version>${body}</project>`;
}

/** From `group:artifact[:version]` or a sibling's artifact, each with any further elements after a space. */
export function dependencies(...specs: string[]) {
  const elements = specs.map((spec) => {
    const [coordinates, ...rest] = spec.split(' ');
    const [group, artifact, version] = (coordinates.includes(':') ? coordinates : `com.acme:${coordinates}`).split(':');
    const versioned = version ? `<version>${version}</version>` : '';
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${versioned}${rest.join(' ')}</dependency>`;
  });
  return `<dependencies>${elements.join('')}</dependencies>`;
}

/** Empty classes by their names, under a source root. */
export function classes(root: string, ...names: string[]) {
  return Object.fromEntries(
    names.map((name) => {
      const dot = name.lastIndexOf('.');
      return [
        `${root}${root && '/'}${name.replaceAll('.', '/')}.java`,
        `package ${name.slice(0, dot)};\npublic class ${name.slice(dot + 1)} {}\n`,
      ];
    }),
  );
}

/** A class that starts a context from bean files. */
export function main(...locations: string[]) {
  return `package app;
import org.springframework.context.support.ClassPathXmlApplicationContext;
public class Main {
  public static void main(String[] args) { new ClassPathXmlApplicationContext(${locations.map((location) => `"${location}"`).join(', ')}); }
}`;
}

export function sourcesOf(project, folder: string) {
  return project.sourcesFor(`${project.root}/${folder}/Any.java`);
}

/** Which of the names the classes in a folder can see. */
export function seenFrom(project, folder: string, ...names: string[]) {
  return names.filter((name) => sourcesOf(project, folder).types.find(name));
}

export function relative(project, files: readonly string[]) {
  return files.map((file) => file.slice(project.root.length + 1));
}
