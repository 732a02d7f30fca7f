import { Fault } from '../../utils/fault.ts';

/** How deep blocks and includes may nest, together. */
export const MAX_DEPTH = 100;

export function createDepthFault(): Fault {
  const fix = 'If a template includes itself, give it an #if that ends the recursion.';
  return new Fault('limit', `Blocks and includes are nested over the limit of ${MAX_DEPTH} levels. ${fix}`);
}
