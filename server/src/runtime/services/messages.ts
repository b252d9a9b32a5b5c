import { getOrAdd } from '../../base/collections';
import { quoted } from '../../base/wording';
import { parsePropertyFile } from '../../languages/properties/parse';
import { ContainerError } from '../api/errors';
import { MessageSource, type MessageOptions } from '../api/services';
import { readText } from './files';

type MessageArguments = readonly unknown[] | Readonly<Record<string, unknown>>;

/** Locales often come from requests, so what is remembered about them is bounded. */
const MOST_BUNDLES = 500;

/** A locale that is not well-formed counts as none. */
function localeOf(tag: string | undefined): Intl.Locale {
  try {
    return new Intl.Locale(tag?.replaceAll('_', '-') ?? '');
  } catch {
    return new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale);
  }
}

function format(pattern: string, args: MessageArguments, locale: Intl.Locale): string {
  return pattern.replace(/\{(\w+)\}/g, (whole, name: string) => {
    if (!Object.hasOwn(args, name)) return whole;
    const value: unknown = Reflect.get(args, name);
    if (typeof value === 'number' || typeof value === 'bigint') return new Intl.NumberFormat(locale.baseName).format(value);
    return value instanceof Date ? value.toLocaleString(locale.baseName) : String(value);
  });
}

/** Looks in `base_de_CH.properties`, `base_de.properties` and `base.properties`, for each base in turn, and then in the parent. */
export class BundleMessages extends MessageSource {
  private readonly bundles = new Map<string, ReadonlyMap<string, string>>();

  constructor(
    private readonly bases: readonly string[],
    private readonly parent: BundleMessages | undefined,
  ) {
    super();
  }

  getMessage(code: string, args: MessageArguments = [], options: MessageOptions = {}): string {
    const locale = localeOf(options.locale);
    const pattern = this.patternOf(code, locale) ?? options.defaultMessage;
    if (pattern !== undefined) return format(pattern, args, locale);
    const mend = this.bases.length
      ? `Add it to ${this.bases[0]}.properties, or give a defaultMessage.`
      : "Name your bundles in the 'messages' option.";
    throw new ContainerError('missing-message', `There is no message ${quoted(code)} for the locale ${locale.baseName}. ${mend}`);
  }

  private patternOf(code: string, locale: Intl.Locale): string | undefined {
    const suffixes = [...(locale.region ? [`_${locale.language}_${locale.region}`] : []), `_${locale.language}`, ''];
    for (const base of this.bases) {
      for (const suffix of suffixes) {
        const pattern = this.bundle(`${base}${suffix}.properties`).get(code);
        if (pattern !== undefined) return pattern;
      }
    }
    return this.parent?.patternOf(code, locale);
  }

  private bundle(file: string): ReadonlyMap<string, string> {
    if (this.bundles.size > MOST_BUNDLES) this.bundles.clear();
    return getOrAdd(
      this.bundles,
      file,
      () =>
        new Map(
          parsePropertyFile(file, readText(file) ?? '')
            .documents.flat()
            .map(({ key, value }) => [key.text, value.text]),
        ),
    );
  }
}
