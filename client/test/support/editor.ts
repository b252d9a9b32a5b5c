import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { CHECKOUT, eventually, launchBrowser, PATIENCE, saveScreenshot } from './browser';
import { installCodeServer, startCodeServer, type CodeServerOptions } from './code-server';

/** For a step that is tried again if it fails. */
export const BRIEFLY = { timeout: 10_000 };

/** The editor draws spaces as no-break ones. */
export async function textsOf(locator: Locator) {
  return (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}

export function shows(locator: Locator, expected: RegExp) {
  return eventually(async () => assert.match((await textsOf(locator)).join('\n'), expected));
}

/** Real VS Code with the packaged extension, driven by keyboard and mouse. */
export class Editor {
  page!: Page;
  /** Holds the folders that the editor has open. */
  workspace!: string;
  private readonly cleanUps: (() => unknown)[] = [];

  /** Opens copies of folders; several make a multi-root workspace. */
  async start(folders: Record<string, string>, options: CodeServerOptions = {}) {
    installCodeServer();
    const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'beanlens-editor-')));
    this.cleanUps.push(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
    this.workspace = path.join(scratch, 'workspace');
    for (const [name, source] of Object.entries(folders)) fs.cpSync(source, path.join(this.workspace, name), { recursive: true });
    const names = Object.keys(folders);
    const workspaceFile = path.join(this.workspace, 'all.code-workspace');
    fs.writeFileSync(workspaceFile, JSON.stringify({ folders: names.map((name) => ({ path: name })) }));

    const { name, version } = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'));
    const server = await startCodeServer(path.join(scratch, 'state'), path.join(CHECKOUT, `${name}-${version}.vsix`), options);
    this.cleanUps.push(server.stop);
    const browser = await launchBrowser();
    this.cleanUps.push(() => browser.close());
    this.page = await browser.newPage({ viewport: { width: 1440, height: 860 }, locale: 'en-US', colorScheme: 'dark' });
    this.page.setDefaultTimeout(PATIENCE);
    const query = new URLSearchParams(names.length > 1 ? { workspace: workspaceFile } : { folder: path.join(this.workspace, names[0]) });
    await this.page.goto(`${server.url}/?${query}`);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  async stop() {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
  }

  /** Gives a `describe` block its editor, and saves a screenshot after each test. */
  static forSuite(folders: Record<string, string>, options?: CodeServerOptions) {
    const editor = new Editor();
    before(function () {
      this.timeout(900_000);
      return editor.start(folders, options);
    });
    afterEach(async function () {
      await saveScreenshot(editor.page, this.currentTest!.title);
      await editor.page.keyboard.press('Escape');
    });
    after(() => editor.stop());
    return editor;
  }

  get status() {
    return this.page.locator('.statusbar-item[id$="beanlens.status"]');
  }

  get code() {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor').first();
  }

  get choices() {
    return this.page.locator('.quick-input-widget:visible .monaco-list-row');
  }

  get beansView() {
    return this.page.locator('[id="workbench.view.extension.beanlens"] .monaco-list-row');
  }

  get webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** Types into the quick input and takes the row that has the text. */
  private async quickOpen(typed: string, row: string) {
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.locator('.command-center-quick-pick').click(BRIEFLY);
      await this.page.locator('.quick-input-widget:visible .quick-input-box input').fill(typed, BRIEFLY);
      await this.choices.filter({ hasText: row }).first().click(BRIEFLY);
    });
  }

  run(command: string) {
    return this.quickOpen(`>${command}`, command);
  }

  /** Opens a file, by its path in the workspace. The cursor goes where `‸` stands in a text of the saved file. */
  async open(file: string, marked = '‸') {
    const absolute = path.join(this.workspace, file);
    const text = fs.readFileSync(absolute, 'utf8');
    const found = text.indexOf(marked.replace('‸', ''));
    assert.ok(found >= 0, `${file} does not hold ${marked}`);
    const lines = text.slice(0, found + marked.indexOf('‸')).split('\n');
    await this.quickOpen(`${absolute}:${lines.length}:${lines.at(-1)!.length + 1}`, path.basename(file));
    await this.isAt(path.basename(file), lines.length);
  }

  async isAt(fileName: string, line: number) {
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: fileName }).waitFor();
    await shows(this.page.locator('[id="status.editor.selection"]'), new RegExp(`^Ln ${line},`));
  }

  /** Presses a key until what it should bring up is there: the server may not have seen the file yet. */
  async pressFor(key: string, expected: Locator) {
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press(key);
      await expected.first().waitFor(BRIEFLY);
    });
  }

  /** Points at a place until its hover has the text. */
  async hover(target: Locator, text: string | RegExp) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    await eventually(async () => {
      const box = (await target.boundingBox(BRIEFLY))!;
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 5 });
      await hover.waitFor(BRIEFLY);
    });
    return hover;
  }

  read(file: string) {
    return fs.readFileSync(path.join(this.workspace, file), 'utf8');
  }
}
