import { host, type Stream } from '../host/index.ts';
import type { ColorDepth } from '../layout/color-depth.ts';

// The variables that identify a terminal. Node gets only these, since it reads NO_COLOR and FORCE_COLOR differently.
const TERMINAL_VARIABLES = ['TERM', 'COLORTERM', 'TERM_PROGRAM', 'TERM_PROGRAM_VERSION', 'TMUX'];

const depths = /* @__PURE__ */ new WeakMap<Stream, ColorDepth>();

/** The colours that a stream shows. The switches are read each time, so a program may change them. */
export function findColorDepth(stream: Stream, isStandard: boolean): ColorDepth {
  const forced = isStandard ? host.env('FORCE_COLOR') : undefined;
  if (forced) return readForcedDepth(forced);
  if (stream.isTTY !== true || host.env('NO_COLOR') || host.env('TERM') === 'dumb') return 0;
  let depth = depths.get(stream);
  if (depth === undefined) depths.set(stream, (depth = askTerminal(stream)));
  return depth;
}

function readForcedDepth(level: string): ColorDepth {
  if (level === '0' || level === 'false') return 0;
  if (level === '2') return 8;
  return Number(level) >= 3 ? 24 : 4;
}

function askTerminal(stream: Stream): ColorDepth {
  const env = Object.fromEntries(TERMINAL_VARIABLES.map((name) => [name, host.env(name)]));
  const bits = stream.getColorDepth?.(env) ?? 4;
  return bits === 4 || bits === 8 || bits === 24 ? bits : 0;
}
