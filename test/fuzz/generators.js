import fc from 'fast-check';

/** Control characters, and terminal escape sequences: whole ones, and their starts and ends. */
export const CONTROLS = [
  ...['\x1b', '\x1b[', '\x1b(', '\x1b]', '\x1b]8;;', '\x1b\\', '\x07', '\x1b]8;;\x07', '\x1b7'],
  ...['\x1b[m', '\x1b[31m', '\x1b[38;2;1;2;3m', '[', ']', 'm', '\b', '\v', '\r', '\x9b'],
];

export const pick = (list) => fc.constantFrom(...list);

/** Text made of `parts` in their order. Each is a string or a generator of one. */
export const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));

/** Text made of up to `maxLength` of `pieces`, in any order. */
export const mix = (pieces, maxLength) =>
  fc.array(pick(pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));

/** `text`, with one of `pieces` put in somewhere, or in the place of a character. */
export const spoil = (text, pieces) =>
  fc.tuple(text, fc.nat(), pick(pieces), fc.nat(1)).map(([whole, position, piece, dropped]) => {
    const at = position % (whole.length + 1);
    return whole.slice(0, at) + piece + whole.slice(at + dropped);
  });
