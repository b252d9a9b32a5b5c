import type * as Yaml from 'yaml';
import type { Place, Text } from '../../base/place';
import type { Problem } from '../../base/problem';
import { grouped, LimitExceeded, MAX_FILE_BYTES, MAX_NESTING, MAX_PROPERTIES, MAX_YAML_TOKENS } from '../limits';
import type { PropertyEntry } from './entry';
import type { PropertyFile } from './parse';

/** The plain words to which YAML 1.1, and so Spring, gives another text. */
const WORDS: readonly [RegExp, string][] = [
  [/^(~|null|Null|NULL)$/, ''],
  [/^(true|yes|on)$/i, 'true'],
  [/^(false|no|off)$/i, 'false'],
];

export function parseYaml(file: string, text: string): PropertyFile {
  const start = { file, start: 0, end: 0 };
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading takes 30 ms, which a project without YAML never pays
  const yaml = require('yaml') as typeof Yaml;
  const flattener = new Flattener(yaml, file, text);
  const problems: Problem[] = [];
  try {
    // The library's check for unique keys is quadratic.
    const composer = new yaml.Composer({ schema: 'failsafe', uniqueKeys: false });
    for (const document of composer.compose(syntaxWithinLimits(yaml, file, text))) {
      for (const error of document.errors) {
        if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep(start);
        if (!problems.length && !isTolerated(error, text)) problems.push(syntaxProblem(error, file, text));
      }
      flattener.addDocument(document);
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded || error instanceof RangeError)) throw error;
    problems.push((error instanceof LimitExceeded ? error : tooDeep(start)).problem);
  }
  return { documents: flattener.documents, problems };
}

/** The library's own parser, fed by hand, since it would run out of memory before it reported a limit. */
function* syntaxWithinLimits(yaml: typeof Yaml, file: string, text: string): Iterable<Yaml.CST.Token> {
  const parser = new yaml.Parser();
  const here = (): Place => ({ file, start: parser.offset, end: parser.offset });
  let tokens = 0;
  for (const token of new yaml.Lexer().lex(text)) {
    if (parser.stack.length > MAX_NESTING) throw tooDeep(here());
    if (++tokens > MAX_YAML_TOKENS) {
      throw new LimitExceeded(`This YAML passes the limit of ${grouped(MAX_YAML_TOKENS)} tokens, so it is not read in full.`, here());
    }
    yield* parser.next(token);
  }
  yield* parser.end();
}

function tooDeep(place: Place): LimitExceeded {
  return new LimitExceeded(`This YAML nests past the limit of ${MAX_NESTING} levels, so it is not read in full.`, place);
}

/** The build replaces `@key@` before Spring reads it; and Spring's YAML 1.1 parser lets quotes and brackets go on at any indentation. */
function isTolerated({ code, message, pos }: Yaml.YAMLError, text: string): boolean {
  return (code === 'BAD_SCALAR_START' && text[pos[0]] === '@') || /sufficiently indented|Comments must be separated/.test(message);
}

function syntaxProblem({ message, pos }: Yaml.YAMLError, file: string, text: string): Problem {
  const place = { file, start: Math.min(pos[0], text.length), end: Math.min(pos[1], text.length) };
  return { code: 'unreadable-file', severity: 'warning', message: `Invalid YAML, so some keys may be missed: ${message}.`, place };
}

/** Turns nested collections into keys such as `a.b[0].c`. */
class Flattener {
  readonly documents: PropertyEntry[][] = [];
  private readonly targets = new Map<Yaml.Alias, Yaml.Node | undefined>();
  private steps = 0;
  private keyCharacters = 0;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly file: string,
    private readonly text: string,
  ) {}

  addDocument(document: Yaml.Document): void {
    // The library would search the whole document for each alias.
    const anchors = new Map<string, Yaml.Node>();
    this.yaml.visit(document, {
      Node: (_key, node) => {
        if (this.yaml.isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
    if (!this.yaml.isMap(document.contents)) return;
    this.documents.push([]);
    this.add({ text: '', place: this.placeOf(document.contents) }, document.contents, 0);
  }

  private add(key: Text, written: unknown, depth: number): void {
    const { yaml } = this;
    const node = this.enter(written, key, depth);
    if (yaml.isMap(node)) {
      for (const [name, pair] of this.pairsOf(node, key, depth)) {
        const text = key.text && !name.startsWith('[') ? `${key.text}.${name}` : key.text + name;
        this.add({ text, place: this.placeOf(pair.key) }, pair.value, depth + 1);
      }
    } else if (yaml.isSeq(node) && node.items.length) {
      node.items.forEach((item, index) => this.add({ text: `${key.text}[${index}]`, place: this.placeOf(item) }, item, depth + 1));
    } else {
      const value = yaml.isScalar(node) ? { text: valueOf(node), place: this.placeOf(node) } : { text: '', place: key.place };
      this.documents[this.documents.length - 1].push({ key, value });
    }
  }

  /** With `<<` merged: a map's own keys win, then those of the first map merged. */
  private pairsOf(map: Yaml.YAMLMap, key: Text, depth: number): Map<string, Yaml.Pair> {
    const pairs = new Map<string, Yaml.Pair>();
    for (const pair of map.items) {
      const name = this.enter(pair.key, key, depth);
      if (!this.yaml.isScalar(name)) continue;
      if (name.value !== '<<') {
        pairs.set(String(name.value), pair);
        continue;
      }
      for (const each of this.yaml.isSeq(pair.value) ? pair.value.items : [pair.value]) {
        const merged = this.enter(each, key, depth + 1);
        if (!this.yaml.isMap(merged)) continue;
        for (const [inherited, its] of this.pairsOf(merged, key, depth + 1)) if (!pairs.has(inherited)) pairs.set(inherited, its);
      }
    }
    return pairs;
  }

  /** Follows an alias, and charges the step to the file's limits. */
  private enter(node: unknown, key: Text, depth: number): unknown {
    if (depth > MAX_NESTING) throw tooDeep(key.place);
    if (++this.steps > 2 * MAX_PROPERTIES || (this.keyCharacters += key.text.length) > 2 * MAX_FILE_BYTES) {
      const message = `This YAML expands past the limit of ${grouped(MAX_PROPERTIES)} properties, so the rest of it is not read.`;
      throw new LimitExceeded(message, key.place);
    }
    return this.yaml.isAlias(node) ? this.targets.get(node) : node;
  }

  private placeOf(node: unknown): Place {
    const [start, end] = (this.yaml.isNode(node) && node.range) || [0, 0];
    const isQuoted = end - start > 1 && /["']/.test(this.text[start]) && this.text[end - 1] === this.text[start];
    return { file: this.file, start: isQuoted ? start + 1 : start, end: isQuoted ? end - 1 : end };
  }
}

function valueOf(scalar: Yaml.Scalar): string {
  const text = String(scalar.value ?? '');
  return scalar.type === 'PLAIN' && !scalar.tag ? (WORDS.find(([word]) => word.test(text))?.[1] ?? text) : text;
}
