import type { Problem } from '../../base/problem';
import type { ContextEntry, ContextSpec } from '../../readers/context-spec';
import type { Layout } from '../views/layout';
import type { View } from '../views/view';
import { type ConfiguredContext, type Environment, invalidConfiguration, suggestion } from './configuration';
import type { Settings } from './settings';

/** A context, with the source set that sets it up. */
export interface PlannedContext {
  readonly spec: ContextSpec;
  readonly view: View;
}

function entriesOf({ xml, classes, scan }: ConfiguredContext): ContextEntry[] {
  return [
    ...xml.map((location): ContextEntry => ({ kind: 'xml', location })),
    ...classes.map((className): ContextEntry => ({ kind: 'class', className })),
    ...scan.map((basePackage): ContextEntry => ({ kind: 'scan', basePackage })),
  ];
}

/** Gives a context the profiles, beans and properties that the user has set, for all contexts or for this one. */
export function withEnvironment(spec: ContextSpec, settings: Settings, own?: Environment): ContextSpec {
  const shared = settings.configuration;
  const profiles = spec.hasFixedProfiles ? own?.profiles : (settings.profiles ?? own?.profiles ?? shared.profiles);
  // A child gets the shared beans from its parent.
  const beans = [...(spec.parent ? [] : shared.beans), ...(own?.beans ?? [])];
  const properties = [...(own?.properties ?? []), ...shared.properties];
  return {
    ...spec,
    activeProfiles: profiles ?? spec.activeProfiles,
    // The user has said which profiles run, so the others are not tried.
    hasFixedProfiles: spec.hasFixedProfiles || profiles !== undefined,
    entries: [...beans.map((bean): ContextEntry => ({ kind: 'provided', ...bean })), ...spec.entries],
    properties: properties.length ? [...(spec.properties ?? []), ...properties] : spec.properties,
  };
}

/** Joins the contexts of `beanlens.json` to the discovered ones, and puts parents before their children. */
export function configureContexts(
  discovered: readonly PlannedContext[],
  layout: Layout,
  settings: Settings,
  problems: Problem[],
): PlannedContext[] {
  const planned = new Map(discovered.map((each) => [each.spec.name, each]));
  const configured = new Map<string, ConfiguredContext>();
  for (const context of settings.configuration.contexts) {
    const { text: name, place } = context.name;
    const base = entriesOf(context).length ? declare(context, layout, problems) : planned.get(name);
    if (configured.has(name)) {
      problems.push(invalidConfiguration(place, `Another context here is named '${name}' too.`));
    } else if (!base) {
      const hint = suggestion(name, planned.keys());
      problems.push(
        invalidConfiguration(place, `No context is named '${name}'.${hint} To declare a new one, give it "xml", "classes" or "scan".`),
      );
    } else {
      configured.set(name, context);
      planned.set(name, base);
    }
  }

  const done = new Map<string, PlannedContext>();
  const parentNameOf = (name: string): string | undefined => configured.get(name)?.parent?.text ?? planned.get(name)?.spec.parent?.name;
  for (const start of planned.keys()) {
    const lineage = new Set<string>();
    for (let name: string | undefined = start; name !== undefined && !done.has(name) && !lineage.has(name); name = parentNameOf(name))
      lineage.add(name);
    for (const name of [...lineage].reverse()) {
      const base = planned.get(name);
      if (!base) continue;
      const own = configured.get(name);
      const parent = done.get(parentNameOf(name) ?? '')?.spec;
      if (own?.parent && !parent) {
        const { text, place } = own.parent;
        const fault = planned.has(text)
          ? `'${name}' would be its own ancestor.`
          : `No context is named '${text}'.${suggestion(text, planned.keys())}`;
        problems.push(invalidConfiguration(place, fault));
      }
      const spec = { ...base.spec, parent, isWeb: own?.isWeb ?? base.spec.isWeb };
      done.set(name, { view: base.view, spec: withEnvironment(spec, settings, own) });
    }
  }
  return [...done.values()];
}

function declare(context: ConfiguredContext, layout: Layout, problems: Problem[]): PlannedContext {
  const view = viewFor(context, layout, problems);
  const isTypeScript =
    context.classes.some(({ text }) => text.includes('#')) || !view.unit.classpath.some(({ index }) => index.packages.size);
  const spec: ContextSpec = {
    name: context.name.text,
    place: context.name.place,
    kind: context.isBoot ? 'boot' : context.classes.length || context.scan.length ? 'annotation' : 'xml',
    sources: (isTypeScript && view.typeScript?.sources) || view.sources,
    entries: entriesOf(context),
    resourceRoot: 'filesystem',
  };
  return { spec, view };
}

/** The named module, else the one that holds the context's first class or file, else the one that sees most. */
function viewFor({ module, classes, xml }: ConfiguredContext, layout: Layout, problems: Problem[]): View {
  const views = layout.units.map(layout.viewOf);
  const named = views.find(({ name }) => name === module?.text);
  if (named) return named;
  if (module) {
    const hint = suggestion(
      module.text,
      views.map(({ name }) => name),
    );
    problems.push(invalidConfiguration(module.place, `No module is named '${module.text}'.${hint}`));
  }
  const mains = views.filter(({ kind }) => kind === 'main').sort((one, other) => other.unit.visible.length - one.unit.visible.length);
  const firstFile = ({ sources }: View): string | undefined =>
    classes.length
      ? sources.types.find(classes[0].text)?.place.file
      : xml[0] && sources.resources(xml[0].text, { root: 'filesystem' }).files[0];
  return mains.find((view) => layout.unitOf(firstFile(view) ?? '') === view.unit) ?? mains[0];
}
