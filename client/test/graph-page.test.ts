// The page that `beanlens graph --format html` writes, in a browser.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { toHtml } from '../../server/src/features/graph/html';
import type { PageData } from '../../server/src/features/graph/model';
import { MAX_BEANS } from '../../server/src/features/graph/scene';
import { bean, graphOf, largeGraph } from '../../server/test/graph/sample';
import { CHECKOUT, launchBrowser, PATIENCE, saveScreenshot } from './support/browser';

const SHOP = graphOf([
  bean('till', [{ bean: 'ledger', kind: 'inject', cycle: 'resolved' }, 'printer'], {
    type: 'Till',
    source: { file: 'a b#.xml', line: 7, column: 3 },
  }),
  bean('ledger', [{ bean: 'till', kind: 'inject', cycle: 'resolved' }], { type: 'Ledger' }),
  bean('printer', [{ bean: 'printer', kind: 'depends-on', cycle: 'unresolvable' }], {
    problems: [{ severity: 'error', message: 'It waits for itself.' }],
  }),
  bean('clock'),
]);

describe('the graph page', () => {
  let browser: Browser;
  let page: Page;
  let complaints: string[];

  async function show(data: PageData) {
    const asset = (name: string) => fs.readFileSync(path.join(CHECKOUT, 'dist', name), 'utf8');
    await page.setContent(toHtml({ script: asset('graph-page.js'), style: asset('graph-page.css') }, data));
  }
  const drawn = async () => (await page.locator('.node .name').allTextContents()).sort();
  const node = (name: string) => page.locator(`.node[aria-label="${name}"]`);

  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  beforeEach(async () => {
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => complaints.push(message.text()));
    page.on('request', (request) => complaints.push(request.url()));
  });
  afterEach(async function () {
    await saveScreenshot(page, `page ${this.currentTest!.title}`);
    await page.close();
    assert.deepEqual(complaints, []);
  });

  it('draws a small context whole, with its cycles and faults', async () => {
    await show({ graph: SHOP });
    assert.deepEqual(await drawn(), ['clock', 'ledger', 'printer', 'till']);
    assert.deepEqual(await page.locator('.edge.resolved title').allTextContents(), ['till → ledger (cycle)', 'ledger → till (cycle)']);
    assert.deepEqual(await page.locator('.edge.unresolvable title').allTextContents(), [
      'printer → printer (depends-on, unresolvable cycle)',
    ]);
    assert.equal(await page.locator('.node.error .name').textContent(), 'printer');
  });

  it('links to the source, centres on a bean and goes back', async () => {
    await show({ graph: SHOP, root: '/my shop' });
    await node('till').click();
    assert.equal(await page.locator('aside a').getAttribute('href'), 'vscode://file/my%20shop/a%20b%23.xml:7:3');
    await node('ledger').dblclick();
    assert.deepEqual(await drawn(), ['ledger', 'printer', 'till']);
    await page.getByLabel('Back').click();
    assert.equal((await drawn()).length, 4);
  });

  it('moves with a drag, which selects nothing', async () => {
    await show({ graph: SHOP });
    await node('till').hover();
    const before = (await node('till').boundingBox())!;
    await page.mouse.down();
    await page.mouse.move(before.x + before.width / 2 + 100, before.y + before.height / 2, { steps: 5 });
    await page.mouse.up();
    assert.equal(Math.round(((await node('till').boundingBox())!.x - before.x) / 10), 10);
    assert.equal(await page.locator('.node.selected').count(), 0);
  });

  it('finds one bean among 2,000', async () => {
    await show({ graph: largeGraph(2000) });
    assert.match(await page.getByRole('status').innerText(), /too large for one picture/);
    await page.getByLabel('Search beans').fill('service1234');
    await page.keyboard.press('Enter');
    assert.equal(await page.locator('.node.centre .name').textContent(), 'service1234');
    assert.equal((await drawn()).length, 8);
    await page.getByLabel('Depth').fill('2');
    await page.keyboard.press('Enter');
    assert.equal((await drawn()).length, 27);
  });

  it('lists every user of a bean that has too many to draw', async () => {
    await show({ graph: largeGraph(2000), focus: { bean: 'hub' } });
    assert.equal((await drawn()).length, MAX_BEANS);
    assert.equal(await page.locator('aside h3').textContent(), 'Used by (1,999)');
    await page.getByText('1,799 more…').click();
    assert.equal(await page.locator('aside .row').count(), 400);
    await page.getByText('All beans').click();
    assert.equal(await page.locator('aside h3').textContent(), 'Beans (2,000)');
  });

  it('shows a name that looks like markup as text', async () => {
    const name = '</script><img src=x>';
    await show({ graph: graphOf([bean(name, ['__proto__']), bean('__proto__')]), focus: { bean: name } });
    assert.deepEqual(await drawn(), [name, '__proto__']);
    assert.equal(await page.locator('aside h2').textContent(), name);
    assert.equal(await page.locator('img').count(), 0);
  });

  it('says so where there is no context', async () => {
    await show({ graph: { title: 'empty', contexts: [] } });
    assert.equal(await page.getByRole('status').innerText(), 'No application context was found.');
  });
});
