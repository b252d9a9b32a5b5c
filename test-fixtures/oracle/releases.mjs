/** The lines of Spring that judge the cases, oldest first, each with the release that is run. */
export const RELEASES = new Map([
  ['5.3', '5.3.39'],
  ['6.2', '6.2.19'],
  ['7', '7.1.0'],
]);

export const LINES = [...RELEASES.keys()];

/** Takes a line, such as `6.2`, or any exact release, such as `6.1.21`. */
export function releaseOf(version) {
  const release = RELEASES.get(version) ?? version;
  if (!/^\d+\.\d+\.\d+$/.test(release)) throw new Error(`'${version}' is not ${LINES.join(', ')} or an exact release of Spring.`);
  return release;
}

/** The build file that fetches a release, and that tells Beanlens whose rules to follow. */
export function pomFor(release) {
  const dependencies = [
    `org.springframework:spring-context:${release}`,
    'jakarta.annotation:jakarta.annotation-api:3.0.0',
    'jakarta.inject:jakarta.inject-api:2.0.1',
    'javax.annotation:javax.annotation-api:1.3.2',
    'javax.inject:javax.inject:1',
    'org.jspecify:jspecify:1.0.0',
  ].map((coordinates) => {
    const [group, artifact, version] = coordinates.split(':');
    return `    <dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
  });
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>application</artifactId>
  <version>1</version>
  <dependencies>
${dependencies.join('\n')}
  </dependencies>
</project>
`;
}
