import { type Align, pad, truncate, width } from '../layout/width.ts';
import type { StandardSpec } from './spec.ts';

/** Cuts `text` to the spec's precision and pads it to its width, both in terminal columns. */
export function formatText(text: string, spec: StandardSpec): string {
  const cut = spec.precision === undefined ? text : truncate(text, spec.precision);
  return spec.width === 0 ? cut : align(cut, spec.width - width(cut), spec, 'left');
}

export function align(text: string, room: number, spec: StandardSpec, fallback: Align): string {
  const side = spec.align === '<' ? 'left' : spec.align === '^' ? 'center' : spec.align ? 'right' : fallback;
  return pad(text, room, side, spec.fill);
}
