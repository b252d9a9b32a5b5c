import { createHash } from 'node:crypto';
import type { PageData } from './model';

/** The built page: `dist/graph-page.js` and `dist/graph-page.css`. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

/** One self-contained page. Its policy lets it run this script and this style, and load nothing. */
export function toHtml({ script, style }: PageAssets, data: PageData): string {
  const policy = `default-src 'none'; script-src '${hash(script)}'; style-src '${hash(style)}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Beans of ${data.graph.title.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</title>
<style>${style}</style>
</head>
<body>
<noscript>This page draws the bean graph with JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hash(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`;
}
