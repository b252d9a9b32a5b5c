import { ApplicationContext } from 'beanlens/container';
import { Application } from './application.js';

async function main(): Promise<void> {
  const context = await ApplicationContext.start({ components: [Application], messages: ['classpath:messages'] });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => context.close());
}

void main();
