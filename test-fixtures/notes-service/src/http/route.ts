import { composeDecorators, Controller } from 'beanlens/container';

export interface Reply {
  readonly status: number;
  readonly json: unknown;
}

export type Handlers = Partial<Record<string, () => Reply | Promise<Reply>>>;

/** A controller for one path, with a method for each HTTP method that it takes. */
export const Route = composeDecorators((_path: string) => [Controller()]);
