import { atLeast, parseVersion, type Version } from '../../base/version';

/** The first Boot version on each Spring version, newest first. */
const SPRING_OF_BOOT: readonly (readonly [boot: Version, spring: Version])[] = [
  [
    [4, 0],
    [7, 0],
  ],
  [
    [3, 4],
    [6, 2],
  ],
  [
    [3, 2],
    [6, 1],
  ],
  [
    [3, 0],
    [6, 0],
  ],
  [
    [2, 4],
    [5, 3],
  ],
  [
    [2, 2],
    [5, 2],
  ],
  [
    [2, 1],
    [5, 1],
  ],
  [
    [2, 0],
    [5, 0],
  ],
  [
    [1, 4],
    [4, 3],
  ],
  [
    [1, 3],
    [4, 2],
  ],
  [
    [1, 2],
    [4, 1],
  ],
  [
    [1, 0],
    [4, 0],
  ],
];

const FRAMEWORK_ARTIFACT =
  /^org\.springframework:spring(-(framework-bom|core|beans|context|context-support|aop|web|webmvc|webflux|tx|jdbc|orm|jms|test))?$/;

export function springOfBoot(boot: Version | undefined): Version | undefined {
  return boot && SPRING_OF_BOOT.find(([first]) => atLeast(boot, ...first))?.[1];
}

export interface Versions {
  readonly springVersion?: Version;
  readonly bootVersion?: Version;
}

/** From `group:artifact` and version pairs, of which the first that tells wins. */
export function versionsOf(artifacts: readonly (readonly [id: string, version: string])[]): Versions {
  const first = (fits: (id: string) => boolean): Version | undefined =>
    artifacts.map(([id, version]) => (fits(id) ? parseVersion(version.replace(/^[[(]/, '')) : undefined)).find(Boolean);
  const bootVersion = first((id) => id.startsWith('org.springframework.boot:'));
  const container = first((id) => /^org\.springframework:spring-(framework-bom|beans|context)$/.test(id));
  return { bootVersion, springVersion: container ?? springOfBoot(bootVersion) ?? first((id) => FRAMEWORK_ARTIFACT.test(id)) };
}

/** From the names of jars, such as `spring-beans-5.3.39.jar`. */
export function versionsOfJars(jars: readonly string[]): Versions {
  return versionsOf(
    jars.flatMap((jar) => {
      const [, artifact, version] = /(?:^|\/)(spring(?:-beans|-boot)?)-(\d[^/]*)\.jar$/.exec(jar) ?? [];
      return artifact ? [[`org.springframework${artifact === 'spring-boot' ? '.boot' : ''}:${artifact}`, version] as const] : [];
    }),
  );
}
