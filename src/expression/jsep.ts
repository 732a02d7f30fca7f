import regex from '@jsep-plugin/regex';
import spread from '@jsep-plugin/spread';
import template from '@jsep-plugin/template';
import * as library from 'jsep';
import type { Node } from './nodes.ts';

/** The parts of jsep's parser that ours builds on. jsep's own typings leave the class out. */
export declare class Base {
  readonly expr: string;
  index: number;
  constructor(expr: string);
  get char(): string;
  throwError(message: string): never;
  gobbleSpaces(): void;
  gobbleExpression(): Node | false;
  gobbleExpressions(until: number): Node[];
  gobbleBinaryOp(): string | false;
  gobbleToken(): Node | false;
  gobbleTokenProperty(node: Node): Node;
  gobbleIdentifier(): Node;
  gobbleNumericLiteral(): Node;
  gobbleStringLiteral(): Node & { raw: string };
  gobbleArguments(until: number): Node[];
  gobbleGroup(): Node;
}

export const { Jsep } = library as unknown as { Jsep: typeof Base };

// These change jsep's globals, but the build gives this package a copy of its own.
const jsep = library.default;
jsep.plugins.register(regex, spread, template);
jsep.addUnaryOp('typeof');
jsep.addUnaryOp('void');
jsep.addBinaryOp('in', 7);
jsep.addBinaryOp('instanceof', 7);
