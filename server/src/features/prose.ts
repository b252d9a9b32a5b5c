import type { Place } from '../base/place';

/** A string is plain text, whoever wrote it. A place shows as its file and line. */
export type Inline = string | { readonly code: string } | { readonly strong: string } | { readonly place: Place; readonly label?: string };
export type Line = readonly Inline[];

/** A line, and the list that it introduces. */
export interface Paragraph {
  readonly line: Line;
  readonly items?: readonly Line[];
}

/** Text for people, in sections. It is escaped only when it is rendered, so no user's text can turn into markup. */
export type Prose = readonly (readonly Paragraph[])[];

export function code(text: string): Inline {
  return { code: text };
}

export function joined(parts: readonly (Inline | Line)[], separator: string): Line {
  return parts.flatMap((part, index) => [index ? [separator] : [], part].flat());
}

/** The first few items, then how many were left out. */
export function atMost<T>(limit: number, items: readonly T[], describe: (item: T) => Line): Line[] {
  if (items.length <= limit + 1) return items.map(describe);
  return [...items.slice(0, limit).map(describe), [`and ${items.length - limit} more`]];
}

export interface Renderer {
  text(text: string): string;
  code(text: string): string;
  strong(text: string): string;
  place(place: Place, label?: string): string;
  readonly bullet: string;
  readonly betweenParagraphs: string;
  readonly betweenSections: string;
}

export function render(prose: Prose, renderer: Renderer): string {
  const inline = (part: Inline): string => {
    if (typeof part === 'string') return renderer.text(part);
    if ('code' in part) return renderer.code(part.code);
    return 'strong' in part ? renderer.strong(part.strong) : renderer.place(part.place, part.label);
  };
  const line = (parts: Line): string => parts.map(inline).join('');
  const paragraph = ({ line: head, items = [] }: Paragraph): string => {
    return [line(head), ...items.map((item) => renderer.bullet + line(item))].join('\n');
  };
  return prose.map((section) => section.map(paragraph).join(renderer.betweenParagraphs)).join(renderer.betweenSections);
}

function oneLine(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]+/g, ' ');
}

/** Also breaks up what a viewer would link by itself (`https://`, `www.`, `a@b.c`) or draw as an icon (`$(name)`). */
export function escapeMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&#|~$!@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/g, '\\$&');
}

function codeSpan(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun || !text ? ' ' : '';
  return `${fence}${padding}${oneLine(text)}${padding}${fence}`;
}

export function markdownRenderer(locate: (place: Place) => { readonly label: string; readonly url?: string }): Renderer {
  return {
    text: escapeMarkdown,
    code: codeSpan,
    strong: (text) => `**${escapeMarkdown(text)}**`,
    place(place, label) {
      const found = locate(place);
      const shown = label === undefined ? escapeMarkdown(found.label) : codeSpan(label);
      return found.url ? `[${shown}](${found.url.replaceAll('(', '%28').replaceAll(')', '%29')})` : shown;
    },
    bullet: '- ',
    betweenParagraphs: '\n\n',
    betweenSections: '\n\n---\n\n',
  };
}

export function plainRenderer(locate: (place: Place) => string): Renderer {
  return {
    text: oneLine,
    code: oneLine,
    strong: oneLine,
    place: (place, label) => oneLine(label ?? locate(place)),
    bullet: '  - ',
    betweenParagraphs: '\n',
    betweenSections: '\n\n',
  };
}
