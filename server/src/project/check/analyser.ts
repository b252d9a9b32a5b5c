import type { Problem } from '../../base/problem';
import type { ContextSpec } from '../../readers/context-spec';
import type { Analysis, ContextResult } from '../analysis';
import { configureContexts, type PlannedContext, withEnvironment } from '../control/contexts';
import type { Settings } from '../control/settings';
import { discoverContexts } from '../discovery';
import { areCurrent, type Documents, type Reads } from '../files/documents';
import type { FileList } from '../files/file-list';
import type { Layout } from '../views/layout';
import { isTypeScript, isXml, type View } from '../views/view';
import { fileProblems } from './file-problems';
import { componentFilesOf, contextForLibrary, contextsForUnloadedFiles } from './lenient';
import type { Checked } from './merge';
import { notesOn } from './notes';
import { filesUsedBy, Report } from './report';
import { internalError, Runner } from './runner';

const FILES_IN_A_STEP = 50;

const fileCounts = new WeakMap<FileList, number>();

type Discoveries = WeakMap<View, { readonly specs: readonly ContextSpec[]; readonly reads: Reads }>;

/** Analyses a project again and again, redoing only what has been outdated. */
export class Analyser {
  private readonly runner: Runner;
  private readonly discoveries: Discoveries = new WeakMap();

  constructor(documents: Documents) {
    this.runner = new Runner(documents);
  }

  steps(layout: Layout, settings: Settings): Generator<void, Analysis> {
    return new Pass(layout, settings, this.runner, this.discoveries).steps();
  }
}

class Pass {
  private readonly views: readonly View[];
  private readonly checked: Checked[] = [];
  private readonly results = new Map<ContextSpec, ContextResult>();
  private readonly names = new Set<string>();
  private readonly problems: Problem[];

  constructor(
    private readonly layout: Layout,
    private readonly settings: Settings,
    private readonly runner: Runner,
    private readonly discoveries: Discoveries,
  ) {
    const units = layout.units.filter(({ files }) => files.length);
    this.views = (['main', 'test'] as const).flatMap((half) => units.filter((unit) => unit.half === half).map(layout.viewOf));
    this.problems = [...settings.problems];
  }

  *steps(): Generator<void, Analysis> {
    const { layout, settings } = this;
    const fileCount = yield* this.readFiles();
    const discovered = settings.configuration.discoversContexts ? yield* this.discover() : [];
    const planned = configureContexts(discovered, layout, settings, this.problems);
    for (const { spec } of planned) this.names.add(spec.name);
    for (const context of planned) yield* this.run(context);
    yield* this.checkUnloadedFiles();
    yield* this.checkLibraries(planned);
    this.runner.keepOnly(this.names);
    yield;

    const contexts = this.checked.map(({ result }) => result);
    const loaded = new Set(contexts.flatMap((result) => this.runner.filesReadBy(result)));
    const { problems, dropped } = yield* new Report(this.checked, layout, settings).list([
      ...this.problems,
      ...fileProblems(layout, loaded),
    ]);
    return { contexts, problems, notes: notesOn(layout, this.checked, dropped), fileCount };
  }

  /** Discovery looks at each of these files, so they are read here, where a pause is possible. */
  private *readFiles(): Generator<void, number> {
    const { documents, files } = this.layout;
    let count = fileCounts.get(files);
    if (count !== undefined) return count;
    count = 0;
    let read = 0;
    for (const file of files.all) {
      if (!file.endsWith('.java') && !isXml(file) && !isTypeScript(file)) continue;
      count++;
      if (!documents.ifLoaded(file) && documents.get(file) && ++read % FILES_IN_A_STEP === 0) yield;
    }
    fileCounts.set(files, count);
    return count;
  }

  private *discover(): Generator<void, PlannedContext[]> {
    const planned: PlannedContext[] = [];
    for (const view of this.views) {
      for (const spec of this.guarded(view, 'looking for contexts', () => this.discoverIn(view))) planned.push({ spec, view });
      yield;
    }
    // Where modules share a name, such as `root`, each one's gets the module's name.
    const owners = new Map<string, Set<View>>();
    for (const { spec, view } of planned) owners.set(spec.name, (owners.get(spec.name) ?? new Set<View>()).add(view));
    const renamed = new Map<ContextSpec, ContextSpec>();
    return planned.map(({ spec, view }) => {
      const name = this.uniqueName((owners.get(spec.name)?.size ?? 0) > 1 ? `${view.name}: ${spec.name}` : spec.name);
      const named = { ...spec, name, parent: spec.parent && renamed.get(spec.parent) };
      renamed.set(spec, named);
      return { spec: named, view };
    });
  }

  private discoverIn(view: View): readonly ContextSpec[] {
    const known = this.discoveries.get(view);
    if (known && areCurrent(known.reads)) return known.specs;
    const reads: Reads = new Set();
    const specs = this.layout.documents.record(reads, () => [...discoverContexts(view), ...(view.typeScript?.contexts ?? [])]);
    this.discoveries.set(view, { specs, reads });
    return specs;
  }

  /** Main comes first, and counts only its own contexts: that a test loads a file says little about how the application does. */
  private *checkUnloadedFiles(): Generator<void> {
    const loaded = new Set<string>();
    for (const kind of ['main', 'test'] as const) {
      let counted = 0;
      for (const view of this.views.filter((each) => each.kind === kind)) {
        for (; counted < this.checked.length; counted++) {
          const { result, view: owner } = this.checked[counted];
          if (owner.kind === kind) for (const file of beanFilesOf(result)) loaded.add(file);
        }
        const unloaded = view.beanFiles().filter((file) => !loaded.has(file));
        for (const spec of this.guarded(view, 'reading bean files', () => contextsForUnloadedFiles(view, unloaded)))
          yield* this.runLeniently(spec, view);
      }
    }
  }

  private *checkLibraries(planned: readonly PlannedContext[]): Generator<void> {
    const served = new Set(planned.flatMap(({ view }) => (view.kind === 'main' ? view.unit.classpath : [])));
    const libraries = this.views.filter((view) => view.kind === 'main' && !served.has(view.unit));
    if (!libraries.length) return;
    const used = new Set(this.checked.flatMap(({ result, view }) => (view.kind === 'main' ? filesUsedBy(result) : [])));
    // A library's context also holds the components of the modules that it sees.
    for (const view of libraries.sort((one, other) => other.unit.visible.length - one.unit.visible.length)) {
      if (served.has(view.unit) || componentFilesOf(view).every((file) => used.has(file))) continue;
      for (const unit of view.unit.classpath) served.add(unit);
      for (const spec of this.guarded(view, 'looking for components', () => [contextForLibrary(view)]))
        yield* this.runLeniently(spec, view);
    }
  }

  private runLeniently(spec: ContextSpec, view: View): Generator<void> {
    return this.run({ spec: withEnvironment({ ...spec, name: this.uniqueName(spec.name) }, this.settings), view });
  }

  private *run({ spec, view }: PlannedContext): Generator<void> {
    const parent = spec.parent && this.results.get(spec.parent);
    // Without its parent, whose failure is reported, a child would seem to lack beans.
    if (spec.parent && !parent) return;
    try {
      const result = yield* this.runner.run(spec, parent);
      this.results.set(spec, result);
      this.checked.push({ result, view });
    } catch (error) {
      this.problems.push(internalError(`checking the context '${spec.name}'`, error, spec.place));
    }
    yield;
  }

  private guarded<T>(view: View, task: string, work: () => readonly T[]): readonly T[] {
    try {
      return work();
    } catch (error) {
      this.problems.push(internalError(`${task} in '${view.name}'`, error, { file: view.files[0], start: 0, end: 0 }));
      return [];
    }
  }

  private uniqueName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.names.has(name); number++) name = `${wanted} (${number})`;
    this.names.add(name);
    return name;
  }
}

function beanFilesOf(result: ContextResult): string[] {
  return [result, ...result.variants].flatMap(({ beanFiles }) => beanFiles);
}
