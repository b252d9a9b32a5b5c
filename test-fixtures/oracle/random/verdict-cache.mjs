import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from '../jars.mjs';
import { hashOf, JUDGE_HASH } from '../spring.mjs';

function entryIn(line) {
  try {
    return [JSON.parse(line)];
  } catch {
    return []; // an interrupted run may leave half a line
  }
}

/** Spring's verdicts by the hash of the application's files. Only an application that is new costs any Java. */
export class VerdictCache {
  #spring;
  #release;
  #file;
  #known;

  constructor(spring, release) {
    this.#spring = spring;
    this.#release = release;
    this.#file = path.join(CACHE, `verdicts-${release}-${JUDGE_HASH}.jsonl`);
    const text = fs.existsSync(this.#file) ? fs.readFileSync(this.#file, 'utf8') : '';
    this.#known = new Map(text.split('\n').flatMap(entryIn));
  }

  async verdictsOf(applications) {
    const hashes = applications.map((files) => hashOf([...files]));
    const fresh = new Map(hashes.map((hash, index) => [hash, applications[index]]).filter(([hash]) => !this.#known.has(hash)));
    if (fresh.size > 0) {
      const verdicts = await this.#spring.onOneRelease([...fresh.values()], this.#release);
      const entries = [...fresh.keys()].map((hash, index) => [hash, verdicts[index]]);
      for (const entry of entries) this.#known.set(...entry);
      fs.appendFileSync(this.#file, entries.map((entry) => `\n${JSON.stringify(entry)}`).join(''));
    }
    return hashes.map((hash) => this.#known.get(hash));
  }
}
