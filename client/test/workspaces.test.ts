import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './support/browser';
import { Editor, shows } from './support/editor';

const kiosk = path.join(CHECKOUT, 'test-fixtures/kiosk');

describe('an untrusted workspace with two folders', () => {
  const editor = Editor.forSuite({ north: kiosk, south: kiosk }, { isTrusted: false });

  it('checks each folder by itself', async () => {
    await shows(editor.page.locator('.statusbar'), /Restricted Mode/);
    await shows(editor.status, /in 2 contexts/);
    await shows(editor.page.locator('[id="status.problems"]'), /^2 0$/);
    await editor.run('Focus on Beans View');
    await shows(editor.beansView, /^north$.*^till.*^south$/ms);
  });

  it('asks which folder to draw', async () => {
    await editor.run('Beanlens: Show Dependency Graph');
    await editor.choices.filter({ hasText: 'south' }).click();
    await editor.webview.locator('.node.error[aria-label="till"]').waitFor();
    await shows(editor.page.locator('.tab.active'), /Beans of south/);
  });

  it('refuses to run the build tool', async () => {
    await editor.run('Beanlens: Resolve Classpath');
    await shows(editor.page.locator('.notification-toast'), /must be trusted/);
  });
});

describe('a workspace that is not about beans at first', () => {
  const editor = Editor.forSuite({ notes: path.join(CHECKOUT, 'client/graph-page') });
  const write = (file: string, text: string) => fs.writeFileSync(path.join(editor.workspace, 'notes', file), text);

  it('gets no server and no status item', async () => {
    await editor.open('notes/dom.ts');
    await editor.run('Developer: Show Running Extensions');
    await shows(editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Beanlens' }), /Activation: \d+ ?ms/);
    assert.equal(await editor.status.count(), 0);
  });

  it('is checked once a TypeScript file uses the container', async () => {
    write(
      'shop.ts',
      [
        "import { ApplicationContext, Component, DependsOn } from 'beanlens/container';",
        '@Component() class Disk {}',
        "@DependsOn('dsik') @Component() class Shop {}",
        'ApplicationContext.start({ components: [Disk, Shop] });',
      ].join('\n'),
    );
    await editor.open('notes/shop.ts');
    await editor.run('View: Focus Problems');
    await shows(editor.page.locator('.markers-panel .monaco-list-row'), /dsik.*unresolved-ref/);
  });

  it('completes beanlens.json from its schema', async () => {
    write('beanlens.json', '{ "version": 1,  }');
    await editor.open('notes/beanlens.json', '1, ‸');
    await editor.pressFor('Control+Space', editor.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'contexts' }));
  });
});
