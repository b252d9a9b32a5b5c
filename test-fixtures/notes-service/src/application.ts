import { Bean, ComponentScan, Configuration, PropertySource, token } from 'beanlens/container';

export interface Log {
  write(line: string): void;
}

export const LOG = token<Log>('Log');

@Configuration()
@ComponentScan('./http', './notes')
@PropertySource('classpath:application.properties')
export class Application {
  @Bean(LOG)
  log(): Log {
    return { write: (line) => console.log(line) };
  }
}
