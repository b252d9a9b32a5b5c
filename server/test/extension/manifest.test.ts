import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';

const read = (file: string) => fs.readFileSync(path.resolve(__dirname, '../../..', file), 'utf8');
const manifest = JSON.parse(read('package.json'));
const { commands, configuration, grammars, jsonValidation, menus, snippets } = manifest.contributes;
const commandIds: string[] = commands.map(({ command }: { command: string }) => command);

describe('the manifest of the extension', () => {
  it('takes over no language and needs no other extension', () => {
    assert.equal(manifest.contributes.languages, undefined);
    assert.equal(manifest.extensionDependencies, undefined);
    assert.deepEqual(
      grammars.filter((grammar: object) => 'language' in grammar),
      [],
    );
  });

  it('names JSON files that exist', () => {
    for (const { path: file, url } of [...grammars, ...snippets, ...jsonValidation]) assert.ok(JSON.parse(read(file ?? url)));
  });

  it('puts only its own commands in menus', () => {
    const used = Object.values<{ command: string }[]>(menus)
      .flat()
      .map(({ command }) => command);
    assert.deepEqual(
      used.filter((id) => !commandIds.includes(id)),
      [],
    );
  });

  it('has just the commands and settings that the manual lists', () => {
    const listed = [...read('docs/editor.md').matchAll(/\| `(beanlens\.(?!json)[\w.]+)` \|/g)].map((match) => match[1]);
    assert.deepEqual(listed.sort(), [...commandIds, ...Object.keys(configuration.properties)].sort());
  });
});
