import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { toDot } from '../../src/features/graph/dot';
import { toHtml } from '../../src/features/graph/html';
import { toMermaid } from '../../src/features/graph/mermaid';
import type { BeanGraph } from '../../src/features/graph/model';
import { bean, graphOf } from './sample';

const SHOP: BeanGraph = {
  title: 'shop',
  contexts: [
    {
      name: 'root',
      beans: [
        bean('egg', [{ bean: 'hen', kind: 'inject', cycle: 'unresolvable' }], {
          type: 'Oval',
          problems: [{ severity: 'error', message: 'A cycle.' }],
        }),
        bean('hen', [{ bean: 'egg', kind: 'depends-on', cycle: 'unresolvable' }], { type: 'Hen', scope: 'prototype' }),
        bean('processor', [], { isInfrastructure: true }),
      ],
    },
    { name: 'web', parent: 'root', beans: [bean('egg', [{ bean: 'egg', context: 'root', kind: 'inject' }, 'builtIn'])] },
  ],
};

const AWKWARD = 'a"]\\N</script><b>`x` *y* &amp;\nend';

describe('Mermaid', () => {
  it('draws contexts, edges into the parent, cycles and faults, and no idle plumbing', () => {
    assert.deepEqual(
      toMermaid(SHOP)
        .split('\n')
        .map((line) => line.trim()),
      [
        'flowchart LR',
        'subgraph c0["root"]',
        'direction LR',
        'b0["egg<br>Oval"]',
        'b1["hen<br>prototype"]',
        'end',
        'subgraph c1["web"]',
        'direction LR',
        'b3["egg"]',
        'end',
        'b0 -->|"unresolvable cycle"| b1',
        'b1 -.->|"depends-on, unresolvable cycle"| b0',
        'b3 --> b0',
        'linkStyle 0,1 stroke:#d1242f,stroke-width:2px',
        'classDef error stroke:#d1242f,stroke-width:2px',
        'class b0 error',
        '',
      ],
    );
  });

  it('keeps names as text', () => {
    const label = /^ {4}b0\["((?:[\w ./]|#\d+;)*)"\]$/m.exec(toMermaid(graphOf([bean(AWKWARD)])))?.[1];
    assert.equal(
      label?.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)),
      AWKWARD.replace('\n', ' '),
    );
  });
});

describe('DOT', () => {
  it('draws contexts, edges into the parent, cycles and faults, and no idle plumbing', () => {
    assert.deepEqual(
      toDot(SHOP)
        .split('\n')
        .slice(4)
        .map((line) => line.trim()),
      [
        'subgraph cluster_0 {',
        'label="root";',
        'b0 [label="egg\\nOval", color="#d1242f", penwidth=2];',
        'b1 [label="hen\\nprototype"];',
        '}',
        'subgraph cluster_1 {',
        'label="web";',
        'b3 [label="egg"];',
        '}',
        'b0 -> b1 [label="unresolvable cycle", color="#d1242f", penwidth=2];',
        'b1 -> b0 [label="depends-on, unresolvable cycle", style=dashed, color="#d1242f", penwidth=2];',
        'b3 -> b0;',
        '}',
        '',
      ],
    );
  });

  it('keeps names as text', () => {
    assert.ok(toDot(graphOf([bean(AWKWARD)])).includes('b0 [label="a\\"]\\\\N</script><b>`x` *y* &amp;amp; end"];'));
  });
});

describe('the HTML page', () => {
  const assets = { script: 'draw();', style: 'body {}' };

  it('allows its own script and style and nothing else', () => {
    const hash = (text: string) => createHash('sha256').update(text).digest('base64');
    const policy = /Content-Security-Policy" content="([^"]*)"/.exec(toHtml(assets, { graph: SHOP }))?.[1];
    assert.deepEqual(policy?.split('; '), [
      "default-src 'none'",
      `script-src 'sha256-${hash(assets.script)}'`,
      `style-src 'sha256-${hash(assets.style)}'`,
      "base-uri 'none'",
      "form-action 'none'",
    ]);
  });

  it('carries names as data, never as markup', () => {
    const graph = { ...graphOf([bean(AWKWARD)]), title: AWKWARD };
    const page = toHtml(assets, { graph });
    assert.ok(!page.includes('<b>'));
    assert.deepEqual(JSON.parse(/id="data">(.*?)<\/script>/s.exec(page)![1]), { graph });
  });
});
