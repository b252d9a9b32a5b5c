import { Autowired, Component, EventListener, PreDestroy } from 'beanlens/container';
import { LOG, type Log } from '../application.js';

export class NoteAdded {
  constructor(readonly note: string) {}
}

@Component()
@Autowired(LOG)
export class Audit {
  private characters = 0;

  constructor(private readonly log: Log) {}

  @EventListener(NoteAdded)
  count({ note }: NoteAdded): void {
    this.characters += note.length;
  }

  @PreDestroy()
  report(): void {
    this.log.write(`Took ${this.characters} characters`);
  }
}
