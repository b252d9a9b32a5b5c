const SECRET =
  /pass(word|wd|phrase)|(^|[._-])pass($|[._-])|pwd|secret|token|credential|(api|private|access|signing|encryption)[._-]?key|[._-]key$/i;

export const MASK = '••••••';

/** Whether the value of a property key must stay out of hovers and reports. */
export function isSecretKey(key: string): boolean {
  return SECRET.test(key);
}
