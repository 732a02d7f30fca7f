import { Say } from '../../src/index.ts';

/** A sayer, and a function that gives what it has written since the last time. */
export function capture(options = {}, stream = {}) {
  let written = '';
  const say = new Say({ files: { ...stream, write: (chunk) => (written += chunk) }, ...options });
  const take = () => {
    const text = written;
    written = '';
    return text;
  };
  return { say, take };
}
