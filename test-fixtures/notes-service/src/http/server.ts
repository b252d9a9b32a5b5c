import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { ApplicationContext, Autowired, Component, Value, type Lifecycle } from 'beanlens/container';
import { LOG, type Log } from '../application.js';
import { Exchange } from './exchange.js';
import { Route, type Handlers, type Reply } from './route.js';

@Component()
export class Server implements Lifecycle {
  @Autowired(ApplicationContext) private context!: ApplicationContext;
  @Autowired(Exchange) private exchange!: Exchange;
  @Autowired(LOG) private log!: Log;
  @Value('${server.host}') private host!: string;
  @Value('${server.port}', Number) private port!: number;

  private readonly routes = new Map<string | undefined, Handlers>();
  private readonly http = createServer(async (request, response) => {
    const { status, json } = await this.context.runInRequest(() => this.answer(request)).catch(() => ({ status: 500, json: null }));
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
  });

  isRunning(): boolean {
    return this.http.listening;
  }

  async start(): Promise<void> {
    for (const [name, controller] of this.context.getBeansWithDecorator(Route)) {
      this.routes.set(this.context.getDecoratorArguments(name, Route)?.[0], controller as Handlers);
    }
    await once(this.http.listen(this.port, this.host), 'listening');
    this.log.write(`Listening on http://${this.host}:${(this.http.address() as AddressInfo).port}`);
  }

  async stop(): Promise<void> {
    await once(this.http.close(), 'close');
    this.log.write('Stopped');
  }

  private async answer(request: IncomingMessage): Promise<Reply> {
    this.exchange.locale = request.headers['accept-language']?.split(',')[0];
    this.exchange.body = await text(request);
    return this.routes.get(request.url)?.[request.method ?? '']?.() ?? { status: 404, json: null };
  }
}
