import assert from 'node:assert/strict';
import { statusText } from '../../../client/src/status-text';
import type { FolderStatus } from '../../src/lsp/protocol';

function ready(...folders: Partial<FolderStatus>[]) {
  const empty = {
    folder: 'file:///shop',
    contexts: [],
    beanCount: 0,
    errorCount: 0,
    warningCount: 0,
    notes: [],
    knownProfiles: [],
    activeProfiles: [],
  };
  return statusText({ state: 'ready', folders: folders.map((folder) => ({ ...empty, ...folder })) });
}

const context = (...activeProfiles: string[]) => ({ name: 'root', beanCount: 2, activeProfiles });

describe('the status item', () => {
  it('adds up the folders, and names the profiles of applications but not of tests', () => {
    const text = ready({ contexts: [context('jpa'), context('test')], beanCount: 4 }, { contexts: [context()], beanCount: 2 });
    assert.equal(text, '$(type-hierarchy) 6 beans in 3 contexts (jpa)');
  });

  it('shows that something could not be seen', () => {
    assert.match(ready({ contexts: [context()], notes: ['No jars were read.'] }), /\$\(eye-closed\)$/);
  });

  it('never passes off a failure or an empty project as a clean one', () => {
    assert.match(ready({ contexts: [context()] }, { failure: 'Out of memory.' }), /failed/);
    assert.match(ready({}), /No contexts/);
    assert.match(statusText(undefined), /stopped/);
  });
});
