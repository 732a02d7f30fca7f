export const createScope = () => ({
  a: 3,
  b: -0.5,
  z: 0,
  s: 'héllo',
  big: 10n,
  no: null,
  un: undefined,
  xs: [3, 1, 2],
  o: {
    x: 1,
    deep: { y: [4] },
    twice(n) {
      return this.x * 2 + (n ?? 0);
    },
  },
  f: (...args) => args.length,
  größe: 7,
  名前: 'n',
});

export function evaluateNatively(expression) {
  const scope = createScope();
  return new Function(...Object.keys(scope), `'use strict'; return [${expression}][0];`)(
    ...Object.values(scope),
  );
}
