import { Repository } from 'beanlens/container';

export abstract class NoteStore {
  abstract all(): readonly string[];
  abstract add(note: string): void;
}

@Repository()
export class MemoryStore extends NoteStore {
  private readonly notes: string[] = [];

  all(): readonly string[] {
    return this.notes;
  }

  add(note: string): void {
    this.notes.push(note);
  }
}
