import { disagreement } from '../compare.mjs';
import { codesFor } from '../causes.mjs';
import { render } from './render.mjs';
import { shrink } from './shrink.mjs';

const errorIn = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === 'error');

/** Holds Beanlens's predictions against Spring's verdicts. `predict` takes an application's files. */
export class Trial {
  #cache;
  #predict;

  constructor(cache, predict) {
    this.#cache = cache;
    this.#predict = predict;
  }

  /** For each model: its files, its verdict and, where Beanlens says otherwise, the `difference`. */
  async outcomesOf(models) {
    const applications = models.map(render);
    const verdicts = await this.#cache.verdictsOf(applications);
    return applications.map((files, index) => outcomeOf(models[index], files, verdicts[index], this.#predict(files)));
  }

  /** The outcome of the smallest part of a model that differs in the same way. */
  async shrunk(outcome) {
    let smallest = outcome;
    await shrink(outcome.model, async (model) => {
      const files = render(model);
      const prediction = this.#predict(files);
      if (errorIn(prediction)?.code !== outcome.ourCode) return false; // no need to ask Spring
      const [verdict] = await this.#cache.verdictsOf([files]);
      const candidate = outcomeOf(model, files, verdict, prediction);
      if (candidate.family !== outcome.family) return false;
      smallest = candidate;
      return true;
    });
    return { ...outcome, ...smallest };
  }
}

/** A family is the disagreements that look alike from outside. */
function outcomeOf(model, files, verdict, prediction) {
  const difference = disagreement(verdict, prediction);
  const ourCode = errorIn(prediction)?.code;
  const springCode = verdict.starts ? 'starts' : (codesFor(verdict)[0] ?? verdict.exception);
  const family = difference && `${difference.kind} (Spring: ${springCode}; Beanlens: ${ourCode ?? 'starts'})`;
  return { model, files, verdict, difference, ourCode, springCode, family };
}
