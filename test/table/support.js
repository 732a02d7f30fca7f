import { dedent } from '../../src/index.ts';

/** The lines of a drawing, written with a margin. */
export const lines = (strings) => dedent(strings.raw.join('').replaceAll('\\`', '`'));

export const packages = [
  { name: 'acorn', size: 592_000, share: 0.085 },
  { name: 'jsep', size: 17_000, share: 0.002 },
];

export const notes = [
  { id: 1200, name: 'tea', note: 'Steep the leaves for three minutes' },
  { id: 7, name: 'coffee', note: 'Grind' },
];
