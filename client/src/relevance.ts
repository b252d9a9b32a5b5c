import { Disposable, workspace, type TextDocument, type Uri } from 'vscode';

const SPRING = /springframework|spring-boot|<beans[\s>]/;
const CONTAINER = /["']beanlens(\/container)?["']/;
const BUILD_FILES = 'package.json,pom.xml,ivy.xml,*.gradle,*.gradle.kts,libs.versions.toml';
const TELLING_FILES = `**/{beanlens.json,${BUILD_FILES},web.xml,*[cC]ontext*.xml,*beans*.xml}`;
const MAX_FILES = 200;

/** Calls back once, when the workspace turns out to use Spring or our container. Other projects never pay for a server. */
export function whenRelevant(callback: () => void): Disposable {
  let isSettled = false;
  const consider = (isRelevant: boolean): void => {
    if (!isRelevant || isSettled) return;
    subscription.dispose();
    callback();
  };
  const lookAt = (document: TextDocument): void => consider(isTellingDocument(document));
  const lookAround = (): void => void hasTellingFile().then(consider);
  const subscription = Disposable.from(
    { dispose: () => (isSettled = true) },
    workspace.onDidOpenTextDocument(lookAt),
    workspace.onDidSaveTextDocument(lookAt),
    workspace.onDidChangeWorkspaceFolders(lookAround),
  );
  workspace.textDocuments.forEach(lookAt);
  if (!isSettled) lookAround();
  return subscription;
}

function isTellingDocument(document: TextDocument): boolean {
  const { scheme, path } = document.uri;
  return scheme === 'file' && /\.(java|xml|[cm]?tsx?)$|\/beanlens\.json$/.test(path) && isTelling(path, document.getText());
}

async function hasTellingFile(): Promise<boolean> {
  for (const uri of await workspace.findFiles(TELLING_FILES, '**/node_modules/**', MAX_FILES)) {
    if (isTelling(uri.path, await textOf(uri))) return true;
  }
  return false;
}

function isTelling(path: string, text: string): boolean {
  return path.endsWith('/beanlens.json') || (/\.(json|[cm]?tsx?)$/.test(path) ? CONTAINER : SPRING).test(text);
}

/** A file that cannot be read tells nothing. */
function textOf(uri: Uri): Thenable<string> {
  return workspace.fs.readFile(uri).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => '',
  );
}
