import assert from 'node:assert/strict';
import { application, java, SCAN, STORE_CLASSES, XML } from '../features/support';
import { beans } from '../support/project';
import { closeEditors, editorOn, MODERN } from './editor';

const MORE = 'src/main/resources/more.xml';
const SHOP = '<bean id="shop" class="app.Shop" p:store-ref="disk"/>';
const files = (more = '<bean id="disk" class="app.Disk"/>', classes = {}) => {
  return application(`${SCAN}\n<import resource="more.xml"/>\n${SHOP}`, { ...STORE_CLASSES, ...classes }, { [MORE]: beans(more) });
};
const MISSPELT = files('<bean id="disks" class="app.Disk"/>');
const AMBIGUOUS = files('<bean id="disk" class="app.Disk"/><bean id="cloud" class="app.Cloud"/>', {
  Till: '@Service class Till { @Autowired Store store; }',
});

async function started(projectFiles, params = {}, adapt?) {
  const editor = editorOn(projectFiles, adapt);
  await editor.start(params);
  return editor;
}

describe('the language server', () => {
  afterEach(closeEditors);

  describe('diagnostics', () => {
    it('cover files that are not open, and link their page', async () => {
      const editor = await started(MISSPELT);
      const [{ code, severity, source, range, codeDescription }] = await editor.diagnostics(XML);
      assert.deepEqual([code, severity, source, range], ['unresolved-ref', 1, 'beanlens', editor.range(XML, 'ref="«disk»"')]);
      assert.match(codeDescription.href, /^file:.*\/docs\/diagnostics\.md#unresolved-ref$/);
    });

    it('follow unsaved text in another file, and the disk again once it is closed', async () => {
      const editor = await started(files());
      await editor.open(MORE);
      await editor.type(MORE, 'id="«disk»"', 'tape');
      assert.deepEqual(await editor.codes(XML), ['unresolved-ref']);
      await editor.close(MORE);
      assert.deepEqual(await editor.codes(XML), []);
    });

    it('are sent only for the files that were edited or that differ', async () => {
      const editor = await started(MISSPELT);
      await editor.diagnostics(XML);
      await editor.open(java('Clock'));
      await editor.diagnostics(XML);
      const sent = editor.sent('textDocument/publishDiagnostics').map(({ uri, version }) => [uri, version]);
      assert.deepEqual(sent, [
        [editor.uri(XML), undefined],
        [editor.uri(java('Clock')), 1],
      ]);
    });

    it('link the candidates, or spell them for an editor that cannot link', async () => {
      const [linked] = await (await started(AMBIGUOUS)).diagnostics(java('Till'));
      assert.equal(linked.relatedInformation.length, 2);
      const [spelt] = await (await started(AMBIGUOUS, { capabilities: {} })).diagnostics(java('Till'));
      assert.equal(spelt.relatedInformation, undefined);
      assert.match(spelt.message, /\n.*more\.xml:2:11: .*\n.*more\.xml:2:45: .*\nSee docs\/diagnostics\.md#ambiguous-autowire$/);
    });

    it('follow a folder that is renamed on disk', async () => {
      const editor = await started(application('<import resource="parts/a.xml"/>', {}, { 'src/main/resources/parts/a.xml': beans('') }));
      assert.deepEqual(await editor.codes(XML), []);
      editor.fileSystem.rename('/project/src/main/resources/parts', '/project/src/main/resources/old');
      const changes = [
        { uri: editor.uri('src/main/resources/parts'), type: 3 },
        { uri: editor.uri('src/main/resources/old'), type: 1 },
      ];
      await editor.notify('workspace/didChangeWatchedFiles', { changes });
      assert.deepEqual(await editor.codes(XML), ['unresolved-import']);
    });

    it('follow the disk where the editor does not watch it', async () => {
      const editor = await started(files(), { capabilities: {} });
      assert.deepEqual(await editor.codes(XML), []);
      editor.fileSystem.write(`/project/${MORE}`, MISSPELT[MORE]);
      assert.equal((await editor.until(() => editor.shown(XML)[0])).code, 'unresolved-ref');
    });
  });

  describe('settings', () => {
    it('choose profiles before the first diagnostics, and again when they change', async () => {
      const editor = editorOn(files('<beans profile="dev"><bean id="disk" class="app.Disk"/></beans>'));
      editor.settings = { profiles: ['dev'] };
      await editor.start();
      await editor.diagnostics(XML);
      assert.deepEqual(editor.sent('textDocument/publishDiagnostics'), []);
      editor.settings = { profiles: ['other'] };
      await editor.notify('workspace/didChangeConfiguration', { settings: null });
      assert.equal((await editor.until(() => editor.shown(XML)[0])).code, 'unresolved-ref');
    });

    it('show what is undecided only on request', async () => {
      const editor = await started(MISSPELT, {
        capabilities: {},
        initializationOptions: { settings: { severities: { 'unresolved-ref': 'information' } } },
      });
      assert.deepEqual(await editor.codes(XML), []);
      await editor.notify('workspace/didChangeConfiguration', { settings: { beanlens: { diagnostics: { showUndecided: true } } } });
      assert.equal((await editor.until(() => editor.shown(XML)[0])).severity, 3);
    });

    it('turn lenses and hints off', async () => {
      const counts = async (settings) => {
        const editor = await started(files(undefined, { Till: '@Service class Till { @Autowired Store store; }' }), {
          initializationOptions: { settings },
        });
        const params = { textDocument: { uri: editor.uri(java('Till')) }, range: editor.range(java('Till'), '@Autowired Store store;') };
        return [
          (await editor.request('textDocument/codeLens', params)).length,
          (await editor.request('textDocument/inlayHint', params)).length,
        ];
      };
      assert.deepEqual(await counts({}), [1, 1]);
      assert.deepEqual(await counts({ codeLens: { enabled: false }, inlayHints: { enabled: false } }), [0, 0]);
    });
  });

  describe('answers', () => {
    it('take the form that the editor can show', async () => {
      const [modern, bare] = [await started(files()), await started(files(), { capabilities: {} })];
      const ask = (editor, method) => editor.request(`textDocument/${method}`, editor.at(XML, 'ref="d‸isk"'));
      assert.match((await ask(modern, 'hover')).contents.value, /^\*\*disk\*\*: `app\.Disk`[^]*\[more\.xml:2\]\(file:.*more\.xml#L2,11\)/);
      assert.match((await ask(bare, 'hover')).contents.value, /^disk: app\.Disk/);
      assert.deepEqual((await ask(modern, 'definition'))[0].targetSelectionRange, modern.range(MORE, 'disk'));
      assert.deepEqual(await ask(bare, 'definition'), [{ uri: bare.uri(MORE), range: bare.range(MORE, 'disk') }]);
      assert.equal((await ask(modern, 'documentSymbol'))[0].children[0].name, 'store');
      assert.equal((await ask(bare, 'documentSymbol'))[0].location.uri, bare.uri(XML));
    });

    it('give a fix as an edit, or as a command that asks for the edit', async () => {
      const fixOf = async (editor) => {
        const params = { ...editor.at(XML, 'disk'), range: editor.range(XML, 'ref="d‸isk"'), context: { diagnostics: [] } };
        return (await editor.request('textDocument/codeAction', params))[0];
      };
      const modern = await started(MISSPELT);
      await modern.open(XML);
      const edits = [{ range: modern.range(XML, 'ref="«disk»"'), newText: 'disks' }];
      assert.deepEqual((await fixOf(modern)).edit.documentChanges, [{ textDocument: { uri: modern.uri(XML), version: 1 }, edits }]);
      const bare = await started(MISSPELT, { capabilities: {} });
      await bare.request('workspace/executeCommand', await fixOf(bare));
      assert.deepEqual(bare.sent('workspace/applyEdit'), [{ edit: { changes: { [bare.uri(XML)]: edits } } }]);
    });

    it('refuse a rename with the reason', async () => {
      const editor = await started(files());
      assert.equal((await editor.request('textDocument/prepareRename', editor.at(XML, 'ref="d‸isk"'))).placeholder, 'disk');
      await assert.rejects(
        editor.request('textDocument/rename', { ...editor.at(XML, 'ref="d‸isk"'), newName: 'shop' }),
        /'shop' is already the name/,
      );
    });

    it('walk the call hierarchy both ways', async () => {
      const editor = await started(files());
      const [item] = await editor.request('textDocument/prepareCallHierarchy', editor.at(MORE, 'd‸isk'));
      const [{ from, fromRanges }] = await editor.request('callHierarchy/incomingCalls', { item });
      assert.deepEqual([from.name, fromRanges], ['shop', [editor.range(XML, 'ref="«disk»"')]]);
      assert.deepEqual(
        (await editor.request('callHierarchy/outgoingCalls', { item: from })).map(({ to }) => to),
        [item],
      );
    });

    it('encode semantic tokens', async () => {
      const editor = await started(files());
      assert.deepEqual(await editor.request('textDocument/semanticTokens/full', editor.at(XML, 'shop')), {
        data: [3, 10, 4, 0, 3, 0, 36, 4, 0, 1],
      });
    });

    it("put only the editor's own commands in lenses", async () => {
      const commandsOf = async (commands) => {
        const editor = await started(files(), { initializationOptions: { commands } });
        return (await editor.request('textDocument/codeLens', editor.at(MORE, 'disk'))).map(({ command }) => command.command);
      };
      assert.deepEqual(await commandsOf(['beanlens.showReferences', 'beanlens.showGraph']), [
        'beanlens.showReferences',
        'beanlens.showGraph',
      ]);
      assert.deepEqual(await commandsOf(undefined), ['']);
    });

    it("never hold up the language's own completion while the first analysis runs", async () => {
      const editor = await started(files(), {}, (project) =>
        Object.assign(project, {
          *analysisSteps() {
            for (;;) yield;
          },
        }),
      );
      assert.equal(await editor.request('textDocument/completion', editor.at(java('Disk'), 'return ‸0')), null);
    });

    it('come from the last analysis of a large project while the next one runs, at the present positions', async () => {
      const many = Array.from({ length: 500 }, (_, index) => `<bean id="b${index}" class="app.Clock"/>`).join('');
      let isStuck = false;
      const stick = (project) => {
        const steps = project.analysisSteps.bind(project);
        return Object.assign(project, {
          *analysisSteps() {
            while (isStuck) yield;
            return yield* steps();
          },
        });
      };
      const editor = await started(files(`<bean id="disk" class="app.Disk"/>${many}`), {}, stick);
      await editor.diagnostics(XML);
      isStuck = true;
      for (const file of [XML, MORE]) {
        await editor.open(file);
        await editor.type(file, '‸<bean id', '<!-- moved -->\n\n');
      }
      const [link] = await editor.request('textDocument/definition', editor.at(XML, 'ref="d‸isk"'));
      assert.deepEqual(
        [link.originSelectionRange, link.targetSelectionRange],
        [editor.range(XML, 'ref="«disk»"'), editor.range(MORE, 'disk')],
      );
      await editor.type(XML, 'ref="«disk»"', 'di');
      const {
        items: [first],
      } = await editor.request('textDocument/completion', editor.at(XML, 'ref="di‸"'));
      assert.deepEqual(first.textEdit, { range: editor.range(XML, 'ref="«di»"'), newText: 'disk' });
    });
  });

  describe('folders', () => {
    const inFolder = (name, projectFiles) => Object.entries(projectFiles).map(([file, text]) => [`${name}/${file}`, text]);

    it('are checked apart, and can be added and removed', async () => {
      const editor = editorOn(Object.fromEntries([...inFolder('a', files()), ...inFolder('b', MISSPELT)]));
      const [a, b] = ['a', 'b'].map((name) => ({ name, uri: editor.uri(name) }));
      await editor.start({ workspaceFolders: [a] });
      await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [b], removed: [] } });
      assert.deepEqual([await editor.codes(`a/${XML}`), await editor.codes(`b/${XML}`)], [[], ['unresolved-ref']]);
      await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [b] } });
      assert.deepEqual(await editor.codes(`b/${XML}`), []);
    });

    it('may nest: the deepest answers for a file', async () => {
      const editor = editorOn({ ...Object.fromEntries(inFolder('a', MISSPELT)), 'notes.xml': '<notes/>' });
      await editor.start();
      assert.deepEqual(await editor.codes(`a/${XML}`), ['unresolved-ref']);
      const inner = { name: 'a', uri: editor.uri('a') };
      for (const event of [
        { added: [inner], removed: [] },
        { added: [], removed: [inner] },
      ]) {
        await editor.notify('workspace/didChangeWorkspaceFolders', { event });
        await editor.codes(`a/${XML}`);
        await editor.open('notes.xml');
        assert.deepEqual(await editor.codes(`a/${XML}`), ['unresolved-ref']);
      }
    });

    it('report progress and status', async () => {
      const editor = await started(MISSPELT, { initializationOptions: { wantsStatus: true } });
      const {
        folders: [folder],
      } = await editor.until(() => editor.sent('beanlens/didChangeStatus').find(({ state }) => state === 'ready'));
      assert.equal(editor.sent('beanlens/didChangeStatus')[0].state, 'indexing');
      assert.deepEqual([folder.folder, folder.beanCount, folder.errorCount], [editor.uri(''), 2, 1]);
      assert.deepEqual(
        editor.sent('$/progress').map(({ value }) => value.kind),
        ['begin', 'end'],
      );
      await editor.until(() => editor.sent('workspace/codeLens/refresh').length);
    });

    it('answer for the graph, the bean at a position and an explanation', async () => {
      const editor = await started(files());
      const id = await editor.request('beanlens/beanAt', { uri: editor.uri(XML), position: editor.range(XML, 'p:st‸ore').start });
      const {
        contexts: [context],
      } = await editor.request('beanlens/graph', id);
      assert.deepEqual([id.context, id.bean], [context.name, 'shop']);
      assert.match((await editor.request('beanlens/explain', id)).markdown, /^\*\*shop\*\*/);
    });

    it('run no build until they are trusted', async () => {
      const editor = await started(files());
      const resolve = () => editor.request('beanlens/resolveClasspath', { folder: editor.uri('') });
      assert.match((await resolve()).message, /must be trusted/);
      await editor.notify('beanlens/didGrantTrust', {});
      assert.match((await resolve()).message, /has no pom\.xml or build\.gradle/);
    });
  });

  describe('an internal error', () => {
    async function breakable(method) {
      const state = { isBroken: false };
      const editor = await started(MISSPELT, { capabilities: MODERN }, (project) => {
        const sound = project[method].bind(project);
        return Object.assign(project, { [method]: (...args) => (state.isBroken ? assert.fail('planted') : sound(...args)) });
      });
      editor.expectsErrors = true;
      await editor.diagnostics(XML);
      return { editor, state };
    }

    it('in a request costs that answer, and is logged', async () => {
      const { editor, state } = await breakable('offsetAt');
      const params = editor.at(XML, 'id="s‸hop"');
      state.isBroken = true;
      assert.equal(await editor.request('textDocument/hover', params), null);
      await assert.rejects(editor.request('textDocument/references', params), /References failed/);
      assert.match(editor.errorsLogged()[0], /^Hover failed: .*planted/);
      state.isBroken = false;
      assert.ok(await editor.request('textDocument/hover', params));
    });

    it('in an analysis is told, and never passes for clean', async () => {
      const { editor, state } = await breakable('analysisSteps');
      state.isBroken = true;
      await editor.open(XML);
      await editor.type(XML, 'ref="«disk»"', 'disks');
      assert.equal((await editor.request('beanlens/status', {})).folders[0].failure, 'planted');
      assert.match(editor.sent('window/showMessage')[0].message, /could not analyse/);
      assert.equal(editor.shown(XML).length, 1);
      state.isBroken = false;
      await editor.type(XML, '‸<bean id', ' ');
      assert.deepEqual(await editor.codes(XML), []);
    });
  });
});
