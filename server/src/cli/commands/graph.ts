import { readFileSync } from 'node:fs';
import { beanGraph } from '../../features/graph/build';
import { toDot } from '../../features/graph/dot';
import { focusOn, onlyContext } from '../../features/graph/focus';
import { toHtml } from '../../features/graph/html';
import { toMermaid } from '../../features/graph/mermaid';
import type { BeanGraph } from '../../features/graph/model';
import { installedFile } from '../../lsp/installation';
import type { Project } from '../../project/analysis';
import { type Arguments, didYouMean } from '../arguments';
import { contextFrom, projectFrom, requireSoundAnalysis } from '../open';
import { nothingToCheck } from '../report/report';
import { wiringJson } from '../report/wiring';
import { CommandError, EXIT, type ExitCode, printable, type Terminal } from '../terminal';

/** The part of the graph that was asked for. */
interface Selection {
  readonly context?: string;
  readonly bean?: string;
  readonly depth?: number;
}

function selectionFrom(project: Project, args: Arguments): Selection {
  const [bean, depth] = [args.value('bean'), args.value('depth')];
  if (depth !== undefined && !/^\d+$/.test(depth)) throw new CommandError(`--depth must be a whole number, not '${depth}'.`);
  if (depth !== undefined && bean === undefined) throw new CommandError('--depth needs --bean.');
  return { context: contextFrom(project, args), bean, depth: depth === undefined ? undefined : Number(depth) };
}

function select(whole: BeanGraph, { context, bean, depth }: Selection): BeanGraph {
  if (bean === undefined) return (context !== undefined && onlyContext(whole, context)) || whole;
  const focused = focusOn(whole, { bean, context }, depth);
  if (focused) return focused;
  const names = whole.contexts.flatMap(({ beans }) => beans.map(({ name }) => name));
  throw new CommandError(`There is no bean '${bean}'.${didYouMean(bean, names) || " 'beanlens explain' may say why."}`);
}

function draw(project: Project, format: string | undefined, selection: Selection): string {
  const { context, bean, depth } = selection;
  if (format === 'json' && context === undefined && bean === undefined) return wiringJson(project);
  const whole = beanGraph(project);
  const part = select(whole, selection);
  if (format !== 'html') return format === 'json' ? wiringJson(project, part) : format === 'dot' ? toDot(part) : toMermaid(part);
  const asset = (extension: string): string => readFileSync(installedFile(`dist/graph-page.${extension}`), 'utf8');
  // The page moves its focus by itself, so around a bean it needs the whole graph.
  const page = bean === undefined ? { graph: part } : { graph: whole, focus: { bean, context }, depth };
  return toHtml({ script: asset('js'), style: asset('css') }, { ...page, root: project.root });
}

export function graph(args: Arguments, terminal: Terminal): ExitCode {
  const project = projectFrom(terminal, args.operands[0], args);
  requireSoundAnalysis(project);
  terminal.write(draw(project, args.value('format'), selectionFrom(project, args)));
  if (!project.analysis().contexts.length) terminal.writeError(`${printable(nothingToCheck(project))}\n`);
  return EXIT.clean;
}
