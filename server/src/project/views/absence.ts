import { isSlipOf } from '../../base/spelling';
import type { TypeInfo } from '../../types/model';
import { packageOf } from '../../types/refs';
import { isJdkName } from '../libraries/catalog';
import { processorInputs } from '../modules/generators';
import { childOf } from '../paths';
import { isInPackage, libraryGroups, organisationOf } from './organisation';
import { qualify } from './source-index';
import type { Unit } from './unit';

/** Decides whether a type that one source set cannot find is provably missing. */
export class Absence {
  private readonly groups: readonly string[];
  private readonly groupOrganisations: ReadonlySet<string>;
  private readonly libraries: readonly string[];
  private cachedOrganisations?: ReadonlySet<string>;

  constructor(
    private readonly unit: Unit,
    private readonly find: (name: string) => TypeInfo | undefined,
  ) {
    this.groups = libraryGroups(unit);
    this.groupOrganisations = new Set(this.groups.map(organisationOf));
    this.libraries = [...new Set(unit.classpath.flatMap(({ reach }) => [...reach.libraries]))];
  }

  of(name: string): 'missing' | 'unknown' {
    return this.isMissing(name) ? 'missing' : 'unknown';
  }

  private isMissing(name: string): boolean {
    if (isJdkName(name)) return true;
    const packageName = packageOf(name);
    const simpleName = name.slice(packageName ? packageName.length + 1 : 0);
    const [topName] = simpleName.split(/(?<=.)\$/);
    // `app.Outer.Inner` is how people spell `app.Outer$Inner`.
    const outer = topName === simpleName ? packageName && this.find(packageName) : this.find(qualify(packageName, topName));
    if (outer) return outer.origin !== 'catalog' && !outer.hasUnreadMembers;
    if (this.mayBeUnread(packageName, topName)) return false;
    if (this.hasWholeClasspath) return !/^(jdk|sun|com\.sun|org\.(w3c|xml))\./.test(name);
    return this.isOwnPackage(packageName);
  }

  /** Another language, a generator, or a file that is left out may declare it. */
  private mayBeUnread(packageName: string, simpleName: string): boolean {
    const { classpath, project, module } = this.unit;
    const name = qualify(packageName, simpleName);
    const packages = classpath.flatMap((unit) => unit.index.packages.get(packageName) ?? []);
    const isSlip = (): boolean => packages.some(({ byStem }) => [...byStem.keys()].some((stem) => isSlipOf(simpleName, stem)));
    const isGenerated = ({ module: { generatedPackages } }: Unit): boolean =>
      generatedPackages.some((each) => isInPackage(packageName, each));
    if (packages.some(({ unread }) => unread.some((type) => type.name === name))) return true;
    if ((packages.some(({ unread }) => unread.length) || classpath.some(isGenerated)) && !isSlip()) return true;

    const inputs = packages.length ? processorInputs(simpleName, this.libraries) : [];
    if (inputs.some((input) => packages.some(({ byStem }) => byStem.has(input)))) return true;
    const path = `${name.replaceAll('.', '/')}.java`;
    if (classpath.some((unit) => unit.roots.sources.some((root) => project.isExcluded(childOf(root, path))))) return true;
    // Without a build file, nothing says which other modules are on the classpath.
    return (
      module.tool === 'none' &&
      project.units.some((unit) => unit.module !== module && unit.index.packages.get(packageName)?.byStem.has(simpleName))
    );
  }

  private isOwnPackage(packageName: string): boolean {
    const { classpath, module, project } = this.unit;
    const ownGroup = module.id?.split(':')[0];
    const isOfLibrary = this.groups.some((group) => isInPackage(packageName, group)) && !(ownGroup && isInPackage(packageName, ownGroup));
    if (classpath.some((unit) => unit.index.packages.has(packageName))) return !isOfLibrary;

    // A package that does not exist is a slip too, if only the project's maker would use it and no jar is theirs.
    const organisation = organisationOf(packageName);
    if (isOfLibrary || this.groupOrganisations.has(organisation)) return false;
    if (!this.organisations.has(organisation) || module.isAggregator || project.compiledTypesOf(this.unit).jars.length) return false;
    return !this.groups.some((group) => group.includes('$'));
  }

  /** A list of jars that the user gives is mostly the application's, without those that only tests need. */
  private get hasWholeClasspath(): boolean {
    const { isWhole, jars } = this.unit.project.compiledTypesOf(this.unit);
    return isWhole && (this.unit.half === 'main' || jars.some((jar) => jar.hasPackage('org.springframework.test.context')));
  }

  private get organisations(): ReadonlySet<string> {
    return (this.cachedOrganisations ??= new Set(
      this.unit.classpath.flatMap((unit) => Array.from(unit.index.packages.keys(), organisationOf)),
    ));
  }
}
