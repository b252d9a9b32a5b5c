// VS Code as code-server: the desktop build cannot be had from a package registry.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const VERSION = '4.139.1';
/** It needs a newer Node than this project does. */
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;
const NODE_VERSION = '24.24.0';

const home = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'beanlens', `code-server-${VERSION}`);
const nodeFolder = path.join(home, 'node_modules', NODE_PACKAGE, 'bin');
const node = path.join(nodeFolder, 'node');
const entry = path.join(home, 'node_modules/code-server/out/node/entry.js');

/** About 800 MB, so it is kept outside the checkout and installed once. */
export function installCodeServer() {
  const marker = path.join(home, 'installed');
  if (fs.existsSync(marker)) return;
  console.log(`Installing code-server ${VERSION} in ${home}`);
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(path.join(home, 'package.json'), '{}');
  const install = (cwd: string, PATH: string | undefined, ...args: string[]) =>
    execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', ...args], {
      cwd,
      env: { ...process.env, PATH },
      stdio: 'pipe',
    });
  install(home, process.env.PATH, '--save-exact', `code-server@${VERSION}`, `${NODE_PACKAGE}@${NODE_VERSION}`);
  const vscode = path.join(home, 'node_modules/code-server/lib/vscode');
  install(vscode, `${nodeFolder}${path.delimiter}${process.env.PATH}`, '--omit=dev');
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  fs.writeFileSync(marker, '');
}

/** Keeps everything but the extension out of the way of clicks and screenshots. */
const QUIET_SETTINGS = {
  'workbench.colorTheme': 'Dark Modern',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.reduceMotion': 'on',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

export interface CodeServerOptions {
  readonly isTrusted?: boolean;
  readonly settings?: Record<string, unknown>;
}

/** Starts it on a free loopback port, with the extension installed and all its state below `state`. */
export async function startCodeServer(state: string, vsix: string, { isTrusted = true, settings }: CodeServerOptions) {
  fs.mkdirSync(path.join(state, 'data/User'), { recursive: true });
  fs.writeFileSync(path.join(state, 'data/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  const xdg = Object.fromEntries(['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, path.join(state, kind)]));
  const env = { ...process.env, ...xdg, EXTENSIONS_GALLERY: '{}', NODE_OPTIONS: undefined, VSCODE_IPC_HOOK_CLI: undefined };
  const common = [entry, '--user-data-dir', path.join(state, 'data'), '--extensions-dir', path.join(state, 'extensions')];
  execFileSync(node, [...common, '--install-extension', vsix], { env, stdio: 'pipe' });

  const flags = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const child = spawn(node, [...common, ...flags, ...(isTrusted ? ['--disable-workspace-trust'] : [])], { env, detached: true });
  const exited = once(child, 'exit');
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid!, 'SIGKILL');
  process.once('exit', kill);

  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((output += chunk))?.[1];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`code-server ended:\n${output}`)), reject);
  });
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
  };
  return { url, stop };
}
