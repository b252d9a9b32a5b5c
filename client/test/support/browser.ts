import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Page } from 'playwright-core';

export const CHECKOUT = path.resolve(__dirname, '../../..');
/** For one step, on a busy machine. */
export const PATIENCE = Number(process.env.BEANLENS_TEST_PATIENCE_MS ?? 90_000);

export function launchBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const executablePath = candidates.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('The editor tests need Chromium on the PATH.');
  return chromium.launch({ executablePath, args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'] });
}

/** Repeats an attempt until it passes, since an editor gives no sign of when it has caught up. */
export async function eventually<T>(attempt: () => Promise<T> | T): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(250);
    }
  }
}

export async function saveScreenshot(page: Page, title: string) {
  await page.screenshot({ path: path.join(CHECKOUT, '.cache/screenshots', `${title.replace(/\W+/g, '-').slice(0, 60)}.png`) });
}
