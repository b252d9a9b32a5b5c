import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Place, Text } from '../../base/place';
import { type Code, CODES, type Problem, type Severity } from '../../base/problem';
import { nearest } from '../../base/spelling';
import type { PropertyEntry } from '../../languages/properties/entry';

export const CONFIGURATION_FILE = 'beanlens.json';
const FORMAT_VERSION = 1;
const LEVELS = ['error', 'warning', 'information', 'off'] as const;

export const TOP_KEYS = [
  '$schema',
  'version',
  'profiles',
  'beans',
  'properties',
  'contexts',
  'discoverContexts',
  'classpath',
  'excludes',
  'severities',
] as const;
export const CONTEXT_KEYS = [
  'name',
  'module',
  'parent',
  'xml',
  'classes',
  'scan',
  'boot',
  'web',
  'profiles',
  'beans',
  'properties',
] as const;

export interface ProvidedBean {
  readonly name?: string;
  readonly type?: string;
  readonly place: Place;
}

/** What the world outside the sources gives to a context. */
export interface Environment {
  readonly profiles?: readonly string[];
  readonly beans: readonly ProvidedBean[];
  readonly properties: readonly PropertyEntry[];
}

export interface ConfiguredContext extends Environment {
  readonly name: Text;
  readonly module?: Text;
  readonly parent?: Text;
  readonly xml: readonly Text[];
  readonly classes: readonly Text[];
  readonly scan: readonly Text[];
  readonly isBoot?: boolean;
  readonly isWeb?: boolean;
}

export interface Configuration extends Environment {
  readonly contexts: readonly ConfiguredContext[];
  readonly discoversContexts: boolean;
  readonly classpath: readonly Text[];
  readonly excludes: readonly string[];
  readonly severities: ReadonlyMap<Code, Severity | 'off'>;
  readonly problems: readonly Problem[];
}

export function invalidConfiguration(place: Place, message: string): Problem {
  return { code: 'invalid-configuration', severity: 'error', message, place };
}

export function suggestion(wanted: string, known: Iterable<string>): string {
  const [near] = nearest(wanted, known, 1);
  return near ? ` Did you mean '${near}'?` : '';
}

/** Never throws. What is wrong becomes a problem at its place, and the rest still counts. */
export function parseConfiguration(file: string, text: string | undefined): Configuration {
  const reader = new Reader(file);
  let root = text === undefined ? undefined : reader.parse(text);
  const version = root && findNodeAtLocation(root, ['version']);
  if (version && version.value !== FORMAT_VERSION) {
    reader.fault(
      version,
      `This Beanlens reads version ${FORMAT_VERSION} of ${CONFIGURATION_FILE}, so the file is ignored. Correct it, or update Beanlens.`,
    );
    root = undefined;
  }
  const top = reader.fields(root, TOP_KEYS);
  return {
    ...reader.environment(top),
    contexts: reader.items(top.get('contexts')).flatMap((node) => reader.context(node) ?? []),
    discoversContexts: reader.boolean(top.get('discoverContexts')) ?? true,
    classpath: reader.strings(top.get('classpath')),
    excludes: reader.strings(top.get('excludes')).map((pattern) => pattern.text),
    severities: new Map(
      [...reader.fields(top.get('severities'), CODES)].flatMap(([code, node]) => {
        const level = LEVELS.find((each) => each === node.value);
        if (!level) reader.fault(node, `A severity is one of ${LEVELS.map((each) => `"${each}"`).join(', ')}.`);
        return level ? [[code, level] as const] : [];
      }),
    ),
    problems: reader.problems,
  };
}

class Reader {
  readonly problems: Problem[] = [];

  constructor(private readonly file: string) {}

  parse(text: string): Node | undefined {
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(text, errors, { allowTrailingComma: true });
    } catch {
      this.fault({ offset: 0, length: 0 }, `${CONFIGURATION_FILE} is nested too deeply to be read.`);
    }
    if (!errors.length) return root;
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    this.fault(errors[0], `${CONFIGURATION_FILE} is not valid JSON (${cause}), so it is ignored.`);
    return undefined;
  }

  fault({ offset, length }: Pick<Node, 'offset' | 'length'>, message: string): void {
    this.problems.push(invalidConfiguration({ file: this.file, start: offset, end: offset + length }, message));
  }

  fields<Key extends string>(node: Node | undefined, keys: readonly Key[]): Map<Key, Node> {
    const fields = new Map<Key, Node>();
    for (const [name, value] of this.pairs(node)) {
      const key = keys.find((each) => each === name.value);
      if (key) fields.set(key, value);
      else this.fault(name, `'${name.value}' means nothing here.${suggestion(name.value, keys) || ` Use one of: ${keys.join(', ')}.`}`);
    }
    return fields;
  }

  items(node: Node | undefined): readonly Node[] {
    return this.expect(node, 'array', 'a list in [ ]')?.children ?? [];
  }

  boolean(node: Node | undefined): boolean | undefined {
    return this.expect(node, 'boolean', 'true or false')?.value;
  }

  strings(node: Node | undefined): Text[] {
    return this.items(node).flatMap((item) => this.string(item) ?? []);
  }

  environment(fields: ReadonlyMap<string, Node>): Environment {
    const profiles = fields.get('profiles');
    return {
      profiles: profiles?.type === 'array' ? this.strings(profiles).map(({ text }) => text) : void this.items(profiles),
      beans: this.items(fields.get('beans')).flatMap((node) => this.bean(node) ?? []),
      properties: this.pairs(fields.get('properties')).flatMap(([key, value]) => {
        if (['string', 'number', 'boolean'].includes(value.type)) return [{ key: this.textOf(key), value: this.textOf(value) }];
        this.fault(value, "A property's value is a string, a number, true or false. Write nested keys with dots.");
        return [];
      }),
    };
  }

  context(node: Node): ConfiguredContext | undefined {
    const fields = this.fields(node, CONTEXT_KEYS);
    const name = this.string(fields.get('name'));
    if (node.type === 'object' && !fields.has('name')) this.fault(node, 'A context needs a "name".');
    return (
      name && {
        ...this.environment(fields),
        name,
        module: this.string(fields.get('module')),
        parent: this.string(fields.get('parent')),
        xml: this.strings(fields.get('xml')),
        classes: this.strings(fields.get('classes')),
        scan: this.strings(fields.get('scan')),
        isBoot: this.boolean(fields.get('boot')),
        isWeb: this.boolean(fields.get('web')),
      }
    );
  }

  private bean(node: Node): ProvidedBean | undefined {
    const fields = this.fields(node, ['name', 'type']);
    const name = this.string(fields.get('name'));
    const type = this.string(fields.get('type'));
    if (node.type === 'object' && !fields.size) this.fault(node, 'A bean needs a "name", a "type", or both.');
    const place = (name ?? type)?.place;
    return place && { name: name?.text, type: type?.text, place };
  }

  private pairs(node: Node | undefined): (readonly Node[])[] {
    return (this.expect(node, 'object', 'an object in { }')?.children ?? []).map(({ children }) => children ?? []);
  }

  private string(node: Node | undefined): Text | undefined {
    const string = this.expect(node, 'string', 'a string in quotes');
    return string && this.textOf(string);
  }

  private textOf({ type, value, offset, length }: Node): Text {
    const quote = type === 'string' ? 1 : 0;
    return { text: String(value), place: { file: this.file, start: offset + quote, end: offset + length - quote } };
  }

  private expect(node: Node | undefined, type: Node['type'], description: string): Node | undefined {
    if (node && node.type !== type) this.fault(node, `This should be ${description}, so it is ignored.`);
    return node?.type === type ? node : undefined;
  }
}
