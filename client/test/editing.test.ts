// One sitting at a Spring project: each test goes on from where the last one ended.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT, eventually, saveScreenshot } from './support/browser';
import { BRIEFLY, Editor, shows, textsOf } from './support/editor';

const BEANS = 'kiosk/src/main/resources/beans.xml';
const CLERK = 'kiosk/src/main/java/kiosk/Clerk.java';

describe('a Spring project in VS Code', () => {
  const editor = Editor.forSuite({ kiosk: path.join(CHECKOUT, 'test-fixtures/kiosk') });
  const ui = (selector: string) => editor.page.locator(selector);
  const line = (text: string) => editor.code.locator('.view-line', { hasText: text });
  const saved = (file: string, expected: RegExp) =>
    eventually(async () => {
      await editor.run('File: Save All');
      assert.match(editor.read(file), expected);
    });

  it('says what it checked before any file is open', async () => {
    await shows(editor.status, /\d+ beans in 1 context/);
    await shows(ui('[id="status.problems"]'), /^1 0$/);
  });

  it('underlines a misspelt ref, and says why', async () => {
    await editor.open(BEANS);
    const hover = await editor.hover(editor.code.locator('.squiggly-error'), 'unresolved-ref');
    assert.match(await hover.innerText(), /pirnter.*printer/s);
  });

  it('applies a fix', async () => {
    const fixed = editor.read(BEANS).replace('pirnter', 'printer');
    await editor.open(BEANS, 'pirn‸ter');
    const fix = ui('.action-widget .monaco-list-row.focused').filter({ hasText: 'printer' });
    await editor.pressFor('Control+.', fix);
    await editor.page.keyboard.press('Enter');
    await editor.code.locator('.squiggly-error').waitFor({ state: 'detached' });
    await saved(BEANS, /ref="printer"/);
    assert.equal(editor.read(BEANS), fixed);
  });

  it('describes a bean on hover', async () => {
    const hover = await editor.hover(line('ref="till"').getByText('till').last(), 'singleton');
    assert.match(await hover.innerText(), /Till.*ledger.*clerk/s);
  });

  it('goes from a ref to its bean, and from a class to its source', async () => {
    await editor.open(BEANS, 'ref="prin‸ter"');
    await editor.page.keyboard.press('F12');
    await editor.isAt('beans.xml', 16);
    await editor.open(BEANS, 'kiosk.Ti‸ll');
    await editor.page.keyboard.press('F12');
    await editor.isAt('Till.java', 3);
  });

  it('hints at the bean that an injection gets, and goes there', async () => {
    await editor.open(CLERK, 'regi‸ster');
    await shows(line('register'), /register.*till/);
    await editor.page.keyboard.press('F12');
    await editor.isAt('beans.xml', 7);
  });

  it('completes bean names, the fitting one first', async () => {
    await editor.open(BEANS, 'ref="printer‸"');
    for (let left = 'printer'.length; left > 0; left--) await editor.page.keyboard.press('Backspace');
    await editor.pressFor('Control+Space', ui('.suggest-widget.visible .monaco-list-row.focused').filter({ hasText: 'printer' }));
    assert.ok((await textsOf(ui('.suggest-widget .label-name'))).includes('ledger'));
    await saveScreenshot(editor.page, 'completion list');
    await editor.page.keyboard.press('Enter');
    await line('ref="printer"').waitFor();
    await saved(BEANS, /ref="printer"/);
  });

  it('has a lens that lists the users of a bean', async () => {
    await editor.open(BEANS);
    await eventually(async () => {
      await editor.code.locator('.codelens-decoration a').first().click(BRIEFLY);
      await ui('.peekview-widget').waitFor(BRIEFLY);
    });
    await shows(ui('.peekview-widget .ref-tree'), /Clerk\.java/);
  });

  it('has a call hierarchy in XML, and leaves that of Java alone', async () => {
    await editor.open(CLERK);
    await editor.page.keyboard.press('F1');
    await editor.page.keyboard.type('Peek');
    await editor.choices.filter({ hasText: 'Peek Definition' }).waitFor();
    assert.equal(await editor.choices.filter({ hasText: 'Call Hierarchy' }).count(), 0);
    await editor.open(BEANS, 'id="prin‸ter"');
    await editor.run('Peek Call Hierarchy');
    await shows(ui('.call-hierarchy .monaco-list-row'), /^till/m);
  });

  it('renames a bean in XML and in Java', async () => {
    await editor.open(BEANS, 'id="led‸ger"');
    await editor.pressFor('F2', ui('.rename-box input:visible'));
    await ui('.rename-box input').fill('journal');
    await editor.page.keyboard.press('Enter');
    await saved(BEANS, /name="ledger" ref="journal".*id="journal"/s);
    await saved(CLERK, /@Qualifier\("journal"\)/);
  });

  it('shows contexts, beans and dependencies in the Beans view', async () => {
    await editor.run('Focus on Beans View');
    const rows = editor.beansView;
    await rows
      .filter({ hasText: /^clerk/ })
      .locator('.monaco-tl-twistie')
      .click();
    await shows(rows, /^clerk.*\ntill ?as register\njournal ?as book$/m);
    await rows.filter({ hasText: 'as register' }).locator('.label-name').click();
    await editor.isAt('beans.xml', 7);
  });

  it('draws the graph around the bean at the cursor, with its cycle', async () => {
    await editor.open(BEANS, 'id="ti‸ll"');
    await editor.run('Beanlens: Show Dependency Graph');
    await shows(editor.webview.locator('aside h2'), /^till$/);
    assert.deepEqual((await editor.webview.locator('.node .name').allTextContents()).sort(), ['clerk', 'journal', 'printer', 'till']);
    assert.equal(await editor.webview.locator('.edge.resolved').count(), 2);
  });

  it('goes from the graph to the source', async () => {
    await editor.webview.locator('.node[aria-label="clerk"]').click();
    await ui('.tab.active').filter({ hasText: 'Clerk.java' }).waitFor();
  });

  it('switches profiles, and the graph follows', async () => {
    await editor.webview.getByText('Whole context').click();
    await editor.run('Beanlens: Select Profiles');
    await editor.choices.filter({ hasText: 'training' }).click();
    await ui('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await shows(editor.status, /\(training\)/);
    await editor.webview.locator('.node[aria-label="practiceLedger"]').waitFor();
  });

  it('explains a bean, with links to its sources', async () => {
    await editor.run('View: Close All Editors');
    await editor.open(CLERK, 'class Cl‸erk');
    await editor.run('Beanlens: Explain Bean');
    await editor.choices.filter({ hasText: /^clerk/ }).click();
    await shows(editor.webview.locator('body'), /clerk.*scan/s);
    await editor.webview.getByRole('link', { name: 'till' }).first().click();
    await editor.isAt('beans.xml', 7);
  });

  it('explains a name that no bean has', async () => {
    await editor.run('Beanlens: Explain Bean');
    await editor.choices.filter({ hasText: /^till/ }).waitFor();
    await editor.page.keyboard.press('Control+A');
    await editor.page.keyboard.type('jornal');
    await editor.choices.filter({ hasText: 'Ask why' }).click();
    await shows(editor.webview.locator('body'), /No bean is named jornal/);
  });

  it('notices a folder that is replaced on disk', async () => {
    fs.rmSync(path.join(editor.workspace, 'kiosk/src/main/java/kiosk'), { recursive: true });
    fs.mkdirSync(path.join(editor.workspace, 'kiosk/src/main/java/kiosk'));
    fs.writeFileSync(
      path.join(editor.workspace, 'kiosk/src/main/java/kiosk/Printer.java'),
      'package kiosk; public abstract class Printer {}',
    );
    await editor.run('View: Focus Problems');
    await shows(ui('.markers-panel .monaco-list-row'), /abstract-instantiation/);
  });

  it('comes back after a restart', async () => {
    const spinner = editor.page.waitForFunction('document.querySelector(`[id$="beanlens.status"] .codicon-sync`) !== null');
    await editor.run('Beanlens: Restart Server');
    await spinner;
    await shows(editor.status, /in \d contexts?/);
    await shows(ui('.markers-panel .monaco-list-row'), /abstract-instantiation/);
  });
});
