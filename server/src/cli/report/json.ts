import { locate } from '../../features/locate';
import { DIAGNOSTICS_PAGE } from '../../lsp/installation';
import { toJson } from '../terminal';
import type { Formatter } from './report';

export const json: Formatter = ({ project, problems, summary, baseline }) =>
  toJson({
    diagnostics: problems.map(({ code, severity, message, place, related = [], bean, context }) => ({
      code,
      severity,
      message,
      ...locate(project, place),
      related: related.filter((each) => each.place.file).map((each) => ({ message: each.message, ...locate(project, each.place) })),
      bean: bean?.name,
      context,
      documentation: `${DIAGNOSTICS_PAGE}#${code}`,
    })),
    summary: {
      contexts: summary.contexts.map(({ name, parent, beanCount, activeProfiles, lenient }) => {
        return { name, parent: parent ?? null, beans: beanCount, profiles: activeProfiles, lenient: lenient ?? null };
      }),
      beans: summary.beanCount,
      errors: summary.errorCount,
      warnings: summary.warningCount,
      undecided: summary.undecidedCount,
      baselined: baseline.accepted,
      notes: summary.notes,
    },
  });
