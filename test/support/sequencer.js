import { BaseSequencer } from 'vitest/node';

// Vitest starts the largest files first when it has no earlier timings, and these are small but slow.
const SLOW = /test\/(?:fuzz\/|docs\.test|host\/browser\.test)/;

/** Starts the slow files first, so that no worker is left with one at the end while the others idle. */
export class SlowFirstSequencer extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => SLOW.test(moduleId);
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
}
