import type { GraphSource, PageData } from '../../server/src/features/graph/model';
import { button, html } from './dom';

declare const acquireVsCodeApi: (() => { postMessage(source: GraphSource): void }) | undefined;

/** What differs between the editor's panel and a file in a browser. */
export interface Host {
  readonly data: PageData;
  onUpdate(listener: (data: PageData) => void): void;
  /** Shows the source beside the graph, where there is an editor to show it in. */
  reveal(source: GraphSource | undefined): void;
  sourceLink(source: GraphSource): HTMLElement;
}

export function findHost(): Host {
  const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
  return typeof acquireVsCodeApi === 'function' ? editorHost(data, acquireVsCodeApi().postMessage) : browserHost(data);
}

function editorHost(data: PageData, open: (source: GraphSource) => void): Host {
  return {
    data,
    onUpdate: (listener) => window.addEventListener('message', (event: MessageEvent<PageData>) => listener(event.data)),
    reveal: (source) => source && open(source),
    sourceLink: (source) => button({ class: 'link', title: source.file }, () => open(source), label(source)),
  };
}

function browserHost(data: PageData): Host {
  const href = ({ file, line, column }: GraphSource): string | undefined => {
    if (data.root === undefined) return undefined;
    const path = `${data.root}/${file}`
      .split('/')
      .filter(Boolean)
      .map((part) => encodeURIComponent(part).replaceAll('%3A', ':'));
    return `vscode://file/${path.join('/')}:${line}:${column}`;
  };
  return {
    data,
    onUpdate: () => undefined,
    reveal: () => undefined,
    sourceLink: (source) => html('a', { class: 'link', title: source.file, href: href(source) }, label(source)),
  };
}

function label({ file, line }: GraphSource): string {
  return `${file.slice(file.lastIndexOf('/') + 1)}:${line}`;
}
