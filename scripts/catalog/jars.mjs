import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const FOLDER = path.resolve('.cache/catalog');

export function jarOf(artifact) {
  return path.join(FOLDER, `${artifact.replaceAll(':', '_')}.jar`);
}

/** Has Maven copy the jars that are not at hand yet, without their dependencies. */
export function fetchJars(artifacts) {
  const items = artifacts
    .filter((artifact) => !fs.existsSync(jarOf(artifact)))
    .map((artifact) => {
      const [group, name, version] = artifact.split(':');
      return `<artifactItem><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version>
      <destFileName>${path.basename(jarOf(artifact))}</destFileName></artifactItem>`;
    });
  if (!items.length) return;
  const pom = path.join(FOLDER, 'pom.xml');
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(
    pom,
    `<project>
    <modelVersion>4.0.0</modelVersion><groupId>beanlens</groupId><artifactId>catalog</artifactId><version>1</version>
    <build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version><configuration>
      <outputDirectory>.</outputDirectory><artifactItems>${items.join('\n')}</artifactItems>
    </configuration></plugin></plugins></build></project>`,
  );
  execFileSync('mvn', ['--batch-mode', '--quiet', '--file', pom, 'dependency:copy'], { stdio: 'inherit' });
}
