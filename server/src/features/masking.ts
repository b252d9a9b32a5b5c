import { isSecretKey, MASK } from '../base/secrets';

/** A value may also hold a secret of its own, as a URL does. */
export function shownValue(key: string, value: string): string {
  return isSecretKey(key) ? MASK : /[=:]/.test(value) ? maskSecrets(value, '') : value;
}

const KEY = String.raw`(?<key>[\w.[\]-]{1,200})`;
const QUOTED = String.raw`(?<quote>["'])(?<value>(?:(?!\k<quote>).){1,2000})`;

/** The ways in which one line of source gives a key its value. */
const IN_ANY_FILE = [
  String.raw`\$\{${KEY}:(?<value>[^}]{1,2000})`,
  String.raw`\b(?:name|key)\s*=\s*["']${KEY}["'][^<>]{0,200}?\svalue\s*=\s*${QUOTED}`,
  String.raw`\svalue\s*=\s*${QUOTED}\k<quote>[^<>]{0,200}?\s(?:name|key)\s*=\s*["']${KEY}["']`,
  String.raw`\b(?:name|key)\s*=\s*["']${KEY}["']\s*>\s*(?:<value>)?(?<value>[^<]{1,2000})`,
  String.raw`(?<![\w.-])${KEY}(?<!-ref)["']?\s*[=:]\s*${QUOTED}`,
  String.raw`["'?&;]${KEY}=(?<value>[^"'&;\s]{1,2000})`,
  String.raw`://[^\s:/@]{0,200}:(?<value>[^\s/@]{1,2000})@`,
].map((source) => new RegExp(source, 'dg'));

const IN_PROPERTY_FILES = new RegExp(String.raw`^[\s-]*${KEY}\s*[=:\s]\s*(?<value>.+)`, 'dg');

/** A line of source with the values of secret keys blanked out. It keeps its length, and so its columns. */
export function maskSecrets(line: string, file: string): string {
  let masked = line;
  for (const pattern of /\.(properties|ya?ml)$/i.test(file) ? [...IN_ANY_FILE, IN_PROPERTY_FILES] : IN_ANY_FILE) {
    for (const { groups, indices } of line.matchAll(pattern)) {
      // A bare placeholder only says where the secret is kept.
      if (!groups || !indices?.groups?.value || (groups.key && !isSecretKey(groups.key)) || /^\$\{[\w.-]+\}$/.test(groups.value)) continue;
      const [start, end] = indices.groups.value;
      masked = masked.slice(0, start) + MASK[0].repeat(end - start) + masked.slice(end);
    }
  }
  return masked;
}
