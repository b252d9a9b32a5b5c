import { codesFor } from './causes.mjs';

// A verdict is Spring's: { starts, contexts } or { starts, exception, message }. A prediction is Beanlens's: see beanlens.mjs.

function describeDiagnostic({ severity, code, file, line, message }) {
  return `${severity} ${code} at ${file}:${line} (${message})`;
}

export function describeVerdict(verdict) {
  return verdict.starts ? `starts: ${JSON.stringify(verdict.contexts)}` : `fails with ${verdict.exception}: ${verdict.message}`;
}

/** Spring records depends-on and calls like injections, and nothing for deferred ones: so only an `inject` edge can be too many. */
function beanFault(name, given, bean, known) {
  if (!bean) return `there is no bean '${name}'`;
  if (given === null) return undefined;
  const missing = given.find((other) => !bean.edges.some((edge) => edge.bean === other));
  if (missing) return `'${name}' should get '${missing}'`;
  const makers = bean.edges.filter(({ kind }) => kind === 'factory').map((edge) => edge.bean);
  const allowed = new Set([...given, ...makers]);
  const extra = bean.edges.find((edge) => edge.kind === 'inject' && known.has(edge.bean) && !allowed.has(edge.bean));
  return extra && `'${name}' should not get '${extra.bean}'`;
}

function contextFaults([recorded, ...ancestors], context) {
  if (!recorded) return [];
  if (!context) return ['a context is missing'];
  const known = new Set([recorded, ...ancestors].flatMap(Object.keys));
  const wrong = Object.entries(recorded).map(([name, given]) => beanFault(name, given, context.beans.get(name), known));
  const invented = [...context.beans].filter(([name, bean]) => bean.isApplicationBean && !Object.hasOwn(recorded, name));
  return [
    ...wrong.filter(Boolean),
    ...invented.map(([name]) => `Spring has no bean '${name}'`),
    ...contextFaults(ancestors, context.parent),
  ];
}

/** The faults of the predicted context that comes nearest to the one that `Main.start()` returned. */
function wiringFaults(verdict, contexts) {
  const faults = contexts.map((context) => contextFaults(verdict.contexts, context));
  return faults.sort((one, other) => one.length - other.length)[0] ?? ['no context was found'];
}

/** How a prediction differs from Spring's verdict, if it does. */
export function disagreement(verdict, { diagnostics, contexts }) {
  const crash = diagnostics.find(({ code }) => code === 'internal-error');
  if (crash) return { kind: 'crash', detail: crash.message };
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (verdict.starts) {
    if (errors.length > 0) return { kind: 'false-error', detail: `Spring starts it, but we say ${describeDiagnostic(errors[0])}` };
    const faults = wiringFaults(verdict, contexts);
    return faults.length > 0 ? { kind: 'wiring', detail: faults.join('; ') } : undefined;
  }
  const said = diagnostics.map(describeDiagnostic).join('; ') || 'nothing';
  const detail = `Spring ${describeVerdict(verdict)}; we say ${said}`;
  if (errors.length === 0) return { kind: 'missed-error', detail };
  return errors.some(({ code }) => codesFor(verdict).includes(code)) ? undefined : { kind: 'cause', detail };
}

/** Pairs each expectation with one error or warning, and lists what is left over on either side. */
export function diagnosticFaults(expected, diagnostics) {
  const unmatched = new Set(diagnostics.filter(({ severity }) => severity !== 'information'));
  const missed = expected.filter(({ severity, code, places }) => {
    const isPlaced = (found) => places.some(({ file, text }) => found.file === file && found.lineText.includes(text));
    return !unmatched.delete([...unmatched].find((found) => found.severity === severity && found.code === code && isPlaced(found)));
  });
  return [
    ...missed.map(({ severity, code, places }) => `missed ${severity} ${code} at '${places[0].text}' in ${places[0].file}`),
    ...[...unmatched].map((found) => `unexpected ${describeDiagnostic(found)}`),
  ];
}

/** How a case's own header contradicts its files or Spring. */
export function headerFaults(files, expected, verdict) {
  const lost = expected.flatMap(({ places }) => places).find(({ file, text }) => !files.get(file)?.includes(text));
  if (lost) return [`${lost.file} does not hold '${lost.text}'`];
  const codes = expected.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  const agrees = verdict.starts ? codes.length === 0 : codesFor(verdict).some((code) => codes.includes(code));
  return agrees ? [] : [`the header expects ${codes.join(', ') || 'no error'}, but Spring ${describeVerdict(verdict)}`];
}

/** All that is wrong with a prediction for a case. */
export function predictionFaults(expected, verdict, prediction) {
  const faults = diagnosticFaults(expected, prediction.diagnostics);
  const difference = faults.length === 0 && disagreement(verdict, prediction);
  return difference ? [difference.detail] : faults;
}
