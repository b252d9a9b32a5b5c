import { Autowired, EventPublisher, MessageSource, value } from 'beanlens/container';
import { Exchange } from '../http/exchange.js';
import { Route, type Reply } from '../http/route.js';
import { NoteAdded } from './audit.js';
import { NoteStore } from './store.js';

@Route('/notes')
@Autowired(NoteStore, Exchange, EventPublisher, MessageSource, value('${notes.limit}', Number))
export class NotesController {
  constructor(
    private readonly store: NoteStore,
    private readonly exchange: Exchange,
    private readonly events: EventPublisher,
    private readonly messages: MessageSource,
    private readonly limit: number,
  ) {}

  GET(): Reply {
    return { status: 200, json: this.store.all() };
  }

  async POST(): Promise<Reply> {
    const { body, locale } = this.exchange;
    if (this.store.all().length >= this.limit) return { status: 409, json: this.messages.getMessage('full', [this.limit], { locale }) };
    this.store.add(body);
    await this.events.publishEvent(new NoteAdded(body));
    return { status: 201, json: body };
  }
}
