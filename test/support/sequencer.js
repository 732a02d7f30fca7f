import { BaseSequencer } from 'vitest/node';

// Vitest starts the largest files first when it has no earlier timings, and these are small but slow.
const SLOW = /test\/(?:fuzz\/|docs\.test|host\/browser\.test)/;

// V8 stops optimizing regular expressions once a process has compiled many, and this file's are then 100 times slower.
const FIRST = /test\/layout\/width\.test/;

/** Starts the slow files first, so that no worker is left with one at the end while the others idle. */
export class SlowFirstSequencer extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (FIRST.test(moduleId) ? 2 : Number(SLOW.test(moduleId)));
    return (await super.sort(files)).toSorted((a, b) => rank(b) - rank(a));
  }
}
