import { createConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { limitHeapGrowth } from './heap';
import { serve } from './server';

export function serveOverProcess(transport: 'stdio' | 'ipc'): void {
  limitHeapGrowth();
  const connection =
    transport === 'ipc'
      ? createConnection(new IPCMessageReader(process), new IPCMessageWriter(process))
      : createConnection(process.stdin, process.stdout);
  // Standard output belongs to the protocol, whatever a library may print.
  console.log = console.info = console.debug = console.error;
  const client = serve(connection);
  process.on('uncaughtException', (error) => client.logError('A background task', error));
}
