import { describe, expect, test } from 'vitest';
import { listMessages, markReports } from '../support.js';

const check = (code, options) => expect(markReports(code, 'known-names', options)).toBe(code);
const TRANSFORM = { settings: { transform: true } };

describe('names', () => {
  test.each([
    '$<a> $<«x»> $<a + «y».z> $<a[«k»]> $<«f»(...«r»)> $<`${«t»}`> $<[«e», { «s», a: «v» }]>',
    '$<a!join(«sep»)> $<a:>$<«w»>>',
    '$<len(a)> $<Math.PI> $<undefined> $<«format»> $<«Date».now()>',
    '$<range(a)> $<Array.from(a).filter(Array.isArray)> $<«range».min> $<«Array».of(«n»)>',
    '$<a.map((x, { y = «d» }, ...z) => x + y + z + «w»)> $<«x»>',
    '$<#for { x, y: [z] } of a>$<x> $<z> $<«y»> $<loop.index> $<loop.«lats»>$<#else>$<«x»>$<#end> $<«loop»>',
    '$<«t»> $<#let t = a + «u»> $<t> $<#if a>$<#let v = 1>$<v>$<#else>$<«v»>$<#end>',
    '$<#if «x»>$<#else if «y»>$<«z»>$<#end> $<#include «part» with { b: «c» }>',
    '$<#define c(p, q = «d»)>$<p> $<q> $<«x»>$<#end> $<#include c(a, «y»)> $<«p»> $<#slot s(«z»)>$<«w»>$<#end>',
    '$<#embed a with { b: 1 }>$<«b»>$<#let t = 1>$<t>$<#override s(r)>$<r> $<«t»> $<#super>$<#end>$<#end>',
    '$<x ?? 1> $<y?.z.w ?? 1> $<typeof t> $<(u ?? v) ?? 1> $<«p».q ?? 1> $<«r»?.s> $<a ?? «d»>',
    "$<#if typeof nick === 'string'>$<nick>$<#end>",
  ])('%j', (template) => check(`say(${JSON.stringify(template)}, { a })`));

  test.each([
    "say('$<a>', scope); say('$<a>', { ...rest }); say('$<a>', { [key]: 1 }); say('$<a>', new Map());",
    "say('$<a> $<b> $<c> $<«d»>', { get a() {}, b() {}, 'c': 1 })",
    "const scope = { a: 1 }; say('$<a> $<b> $<«c»>', { ...scope, b: scope.a }); say('$<«b»>', scope);",
    "const scope = {}; scope.a = 1; say('$<a>', scope);",
    "const scope = {}; fill(scope); say('$<a>', scope);",
    "const scope = { user: {} }; const { user } = scope; user.a = 1; say('$<user.a>', scope);",
    "export const scope = {}; say('$<a>', scope);",
    "let scope = {}; scope = load(); say('$<a>', scope);",
    "const scope = { ...scope }; say('$<a>', scope);",
    "const user = { name: 'Ada' }; say('$<user.name.length> $<user.«nmae»> $<user.toString()>', { user });",
    "say('$<#for row of rows>$<row.a> $<row.b> $<row.«c»>$<#end>', { rows: [{ a }, { b }] })",
    "say('$<#for { a, b, c, «d» } of rows>$<a> $<b ?? 1> $<#if c>$<c>$<#end> $<d>$<#end>', { rows: [{ a }] })",
    `say('$<#let city = user.town>$<city ?? 1> $<#if "age" in user>$<user.age>$<#end>', { user: { name } })`,
    "const rows = [{ a }]; rows.push({ b }); say('$<#for row of rows>$<row.b>$<#end>', { rows })",
    "say('«$<a:.2f>» $<b:.2f> $<a:>9> $<a!own:.2f>', { a: 'Fred', b: '7.5' })",
    "const form = new Template('$<#if a>$<b> $<«totl»>$<#end>'); form.render({ a: false, total });",
  ])('%s', (code) => check(code));

  test('the messages', () => {
    const code =
      "const n = 1; say('$<totl> $<n> $<other> $<user.nmae> $<user:d>', { total, user: { name } })";
    expect(listMessages(code, 'known-names')).toEqual([
      '"totl" is not in scope. Did you mean "total"?',
      '"n" is not in scope. The variable is in scope only with the transform. Put it in the scope, or add settings: { sayfmt: { transform: true } }.',
      '"other" is not in scope.',
      'This value has no member "nmae". Did you mean "name"?',
      'The spec "d" is for numbers, and user is not one.',
    ]);
  });
});

describe('with the transform', () => {
  test.each([
    'const a = 1; function f(b, { c }) { say`$<a> $<b> $<c> $<f> $<say> $<«d»> $<«process»> $<«arguments»>`; { let d; } }',
    "const form = new Template('$<a> $<«b»>'); for (const a of all) form.render();",
    "const a = 1, source = '$<«a»>'; say(source); say.positional('{«a»}');",
  ])('%s', (code) => check(code, TRANSFORM));

  test('a variable is suggested', () => {
    expect(listMessages('const total = 1; say`$<totl>`', 'known-names', TRANSFORM)).toEqual([
      '"totl" is not in scope. Did you mean "total"?',
    ]);
  });
});

describe('with type information', () => {
  const TYPES = `
    interface User { name: string; age: number; nick?: string; tags: string[]; boss: User | null; since: Date; isAdmin: boolean; find(): User }
    declare const user: User, users: User[];`;
  const checkTyped = (code, options) => check(TYPES + code, { types: true, ...options });

  test.each([
    "say('$<name> $<nick> $<«nmae»> $<«email»>', user)",
    "say('$<user.«nmae»> $<user.boss?.«email»> $<user.name.«lenght»> $<user.find().«x»> $<user.tags[0].«y»>', { user })",
    "say('$<user.name.trim().length> $<user.since.getTime()> $<user.find.name.length> $<user[key]>', { user, key: 'a' })",
    'say`$<${user}.«nmae»> $<#for u of ${users}>$<u.name> $<u.«nmae»>$<#end>`',
    "say('$<#for { name, «agee», boss: b } of users>$<name.«x»> $<b.«y»>$<#end>', { users })",
    "declare const byId: Map<string, User>; say('$<#for [id, u] of byId>$<id.length> $<u.«nmae»>$<#end> $<byId.size>', { byId })",
    "function* all() { yield user; } say('$<#for u of all()>$<#let b = u.boss>$<b.«nmae»>$<#end>', { all })",
    "say('$<users.map((u) => u.«nmae»)> $<users.reduce((sum, u) => sum.any, 0).any>', { users })",
    "new Template('$<name> $<«nmae»>').renderAll(users); table(users, { columns: { A: '$<age> $<«agee»>' } })",
    "say('«$<user.tags:.2f>» «$<user.isAdmin:d>» «$<user:,>» «$<user.since:.1%>»', { user })",
    "say('$<#if user.«isAdmn»>$<#end>', { user })",
  ])('%s', (code) => checkTyped(code));

  test.each([
    "declare const a: any, b: unknown, c: object, d: {}, e: Record<string, number>; say('$<a.x> $<b.x> $<c.x> $<d.x> $<e.x>', { a, b, c, d, e }); say('$<x>', a); say('$<x>', c); say('$<x>', e);",
    "declare const map: Map<string, number>; say('$<x>', map);",
    "declare const shape: { r: number } | { w: number } | undefined; say('$<shape.r> $<shape.w>', { shape }); say('$<w>', shape);",
    "function f<T extends User>(t: T, u: T & { a: 1 }) { say('$<t.more> $<u.more>', { t, u }); }",
    "class A { private a = 1; f() { say('$<a> $<ofSubclass>', this); } }",
    "say('$<user.email ?? 1> $<user.home?.city ?? 1> $<#if user.code>$<user.code>$<#end>', { user })",
    "say('$<user.email>', { user }, { missing: 'empty' })",
    "declare const money: { toString(): string }, id: number & { brand: 1 }, big: bigint; say('$<money:.2f> $<id:d> $<big:,> $<user.name:.2f> $<user.age:.1f> $<user.since:%^b> $<user.tags:>9>', { money, id, big, user })",
    "declare const options: { placeholders: '{}' | '<>' }; say('$<x>', {}, options)",
  ])('is silent for %s', (code) => checkTyped(code));

  test('a variable has its type, unless the file narrows it', () => {
    const code = `
      class HttpError extends Error { status = 500 }
      declare const a: Error, b: Error, c: Error;
      declare function isHttp(error: Error): error is HttpError;
      type T = 1;
      function f(a: Error, b: Error, c: Error) {
        if (a instanceof HttpError && isHttp(b)) say\`$<a.status> $<b.status> $<c.«status»> $<«T»> $<«user»>\`;
      }`;
    checkTyped(code, TRANSFORM);
  });

  test('an object of a JavaScript file may gain members', () => {
    check("const user = { a: 1 }; user.b = 2; say('$<user.b>', { user })", { types: true, file: 'case.js' });
  });

  test('a sayer from elsewhere is checked once the settings give its brackets', () => {
    const code = 'declare const log: Say; log`$<x> $<${user}.nmae> $<${user.tags}:d>`';
    checkTyped(code);
    checkTyped(code.replace('$<${user.tags}:d>', '«$&»'), { settings: { placeholders: '$<>' } });
  });
});
