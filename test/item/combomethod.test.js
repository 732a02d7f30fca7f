import { describe, expect, test } from 'vitest';
import { combomethod } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';

function identify(...args) {
  return [this, ...args];
}

describe('as a function', () => {
  test.each(['static', 'instance'])('shares a method from the %s side, with subclasses too', (side) => {
    class Base {}
    class Child extends Base {}
    Object.defineProperty(side === 'static' ? Base : Base.prototype, 'who', {
      value: identify,
      configurable: true,
    });
    combomethod(Base, 'who');
    for (const self of [Base, Child, new Base(), new Child()]) {
      const [receiver, argument] = self.who(1);
      expect(receiver).toBe(self);
      expect(argument).toBe(1);
    }
    expect([Object.keys(Base), Object.keys(Base.prototype)]).toEqual([[], []]);
  });

  test('shares an inherited method, and leaves the parent alone', () => {
    class Base {
      toString() {
        return 'text';
      }
    }
    class Child extends Base {}
    combomethod(Child, 'toString');
    expect([String(Child), Object.hasOwn(Base, 'toString')]).toEqual(['text', false]);
  });

  test('refuses what is not one method of a class', () => {
    class Shape {
      area() {}
      twin() {}
      static twin() {}
    }
    expect(() => combomethod(Shape, 'aera')).toThrow(/The class Shape has no method "aera".*area/);
    expect(() => combomethod(Shape, 'call')).toThrow('The class Shape has no method "call".');
    expect(() => combomethod(Shape, 'twin')).toThrow('"twin" is both a static method and an instance\'s.');
    expect(() => combomethod(new Shape(), 'area')).toThrow(
      "combomethod takes a class and the name of a method, not an object and 'area'.",
    );
  });
});

describe('as a decorator, compiled by tsc', () => {
  const STATIC = `
    import { combomethod } from 'sayfmt';
    class Base {
      declare who: typeof Base.who;
      @combomethod static who(this: object, mark: string): string {
        return (typeof this === 'function' ? this.name : 'a ' + this.constructor.name) + mark;
      }
    }
    class Child extends Base {}
    class Loud extends Base {
      @combomethod static override who(this: object, mark: string): string {
        return super.who(mark).toUpperCase();
      }
    }
    console.log([Base, Child, Loud].flatMap((Class) => [Class.who('.'), new Class().who('!')]).join(' '));
  `;
  const OUTPUT = 'Base. a Base! Child. a Child! LOUD. A LOUD!\n';

  function compileAndRun(source, experimentalDecorators) {
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      skipLibCheck: true,
      types: [],
    };
    const sandbox = createSandbox({
      'main.ts': source,
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, experimentalDecorators } }),
    });
    expect(runTsc(sandbox).stdout).toBe('');
    const { stdout, stderr } = sandbox.node(['main.js']);
    return stdout + stderr;
  }

  test('standard: goes on a static method, and says so', () => {
    const misuse = `
      try {
        // @ts-expect-error
        class Wrong { @combomethod who() {} }
      } catch (error) {
        console.log(String(error));
      }`;
    expect(compileAndRun(STATIC + misuse, false)).toBe(
      `${OUTPUT}TypeError: @combomethod goes on a public static method. Make "who" one.\n`,
    );
  });

  test('legacy: goes on either side, and shares what the decorators below it made', () => {
    const instance = `
      const replace = (_: object, __: string, descriptor: PropertyDescriptor) => ({ ...descriptor, value: () => 2 });
      class Counter {
        declare static count: Counter['count'];
        @combomethod @replace count() { return 1; }
      }
      console.log(Counter.count(), new Counter().count());`;
    expect(compileAndRun(STATIC + instance, true)).toBe(`${OUTPUT}2 2\n`);
  });
});
