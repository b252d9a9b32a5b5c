import picocolors from 'picocolors';
import { explain } from '../../features/explain';
import { fullLabel } from '../../features/locate';
import { plainRenderer, render } from '../../features/prose';
import { Snapshot } from '../../features/snapshot';
import type { Arguments } from '../arguments';
import { contextFrom, projectFrom, requireSoundAnalysis } from '../open';
import { EXIT, type ExitCode, printable, type Terminal } from '../terminal';

export function explainBean(args: Arguments, terminal: Terminal): ExitCode {
  const [name, folder] = args.operands;
  const project = projectFrom(terminal, folder, args);
  requireSoundAnalysis(project);
  const { exists, prose } = explain(new Snapshot(project), name, contextFrom(project, args));
  const { bold, cyan } = picocolors.createColors(terminal.hasColour);
  const text = render(prose, {
    ...plainRenderer((place) => fullLabel(project, place)),
    text: printable,
    code: (part) => `'${printable(part)}'`,
    strong: (part) => bold(printable(part)),
    place: (place, label) => (label === undefined ? cyan(printable(fullLabel(project, place))) : `'${printable(label)}'`),
  });
  terminal.write(`${text}\n`);
  return exists ? EXIT.clean : EXIT.errors;
}
