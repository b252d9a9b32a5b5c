// Installs the package as a user would, outside the checkout, and runs it there.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const checkout = path.resolve(__dirname, '../..');
const kiosk = path.join(checkout, 'test-fixtures/kiosk');

function run(cwd: string, command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

function packed(scratch: string) {
  run(checkout, 'npm', 'pack', '--pack-destination', scratch);
  return path.join(
    scratch,
    fs.readdirSync(scratch).find((file) => file.endsWith('.tgz'))!,
  );
}

/** A repository of the working tree, so that what is not yet committed is tested too. */
function gitUrl(scratch: string) {
  const repository = path.join(scratch, 'repository');
  for (const file of run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (file && fs.existsSync(path.join(checkout, file))) fs.cpSync(path.join(checkout, file), path.join(repository, file));
  }
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '--all');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '--message', 'Test');
  return `git+${pathToFileURL(repository)}`;
}

for (const [origin, specifier] of Object.entries({ 'npm pack': packed, 'a git URL': gitUrl })) {
  describe(`installed from ${origin}`, () => {
    let scratch: string;
    let user: string;
    const beanlens = (...args: string[]) => spawnSync(path.join(user, 'node_modules/.bin/beanlens'), args, { cwd: user, encoding: 'utf8' });
    const codesIn = (folder: string) =>
      JSON.parse(beanlens('check', folder, '--format', 'json').stdout).diagnostics.map(({ code }: { code: string }) => code);

    before(() => {
      scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'beanlens-package-'));
      user = path.join(scratch, 'user');
      fs.cpSync(kiosk, path.join(user, 'kiosk'), { recursive: true });
      fs.writeFileSync(path.join(user, 'package.json'), '{}');
      run(user, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', specifier(scratch));
    });
    after(() => fs.rmSync(scratch, { recursive: true, force: true }));

    it('needs no other package, and has the licences of those that it bundles', () => {
      assert.deepEqual(
        fs.readdirSync(path.join(user, 'node_modules')).filter((name) => !name.startsWith('.')),
        ['beanlens'],
      );
      assert.match(
        fs.readFileSync(path.join(user, 'node_modules/beanlens/dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
        /^typescript \S+ \(Apache-2\.0\)$/m,
      );
    });

    it('finds the fault of a Spring project', () => {
      assert.equal(beanlens('check', 'kiosk').status, 1);
      assert.deepEqual(codesIn('kiosk'), ['unresolved-ref']);
    });

    it('passes the project once it is mended', () => {
      fs.cpSync(kiosk, path.join(user, 'mended'), { recursive: true });
      const file = path.join(user, 'mended/src/main/resources/beans.xml');
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"pirnter"', '"printer"'));
      const { status, stdout } = beanlens('check', 'mended');
      assert.equal(status, 0, stdout);
    });

    it('finds the fault of a TypeScript project', () => {
      fs.mkdirSync(path.join(user, 'typescript'));
      fs.writeFileSync(
        path.join(user, 'typescript/main.ts'),
        `
        import { ApplicationContext, Component, DependsOn } from 'beanlens/container';
        @DependsOn('disk') @Component() class Shop {}
        ApplicationContext.start({ components: [Shop] });`,
      );
      assert.deepEqual(codesIn('typescript'), ['unresolved-ref']);
    });

    it('writes the graph page', () => {
      const { stdout } = beanlens('graph', 'kiosk', '--format', 'html');
      assert.match(stdout, /^<!DOCTYPE html>.*"name":"till".*acquireVsCodeApi/s);
    });
  });
}
