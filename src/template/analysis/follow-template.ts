// Goes through every branch of a template and of the files that it includes, as filling it would.
import { isStackOverflow } from '../../pretty/build.ts';
import { MAX_DEPTH } from '../blocks/depth.ts';
import { type Embedding, listOverrides, type WrittenOverride } from '../blocks/layouts.ts';
import { listContents } from '../blocks/walk.ts';
import type { FindIncluded } from '../check-layouts.ts';
import type {
  Body,
  Call,
  Compiled,
  Content,
  Expression,
  Field,
  For,
  If,
  Include,
  Pattern,
  Slot,
  Statement,
} from '../compiled.ts';
import { bind, follow, followList, type Outcome } from './follow-expression.ts';
import {
  addDefault,
  createPath,
  ITEMS,
  listAlternatives,
  listPaths,
  type Origins,
  type Position,
  readMember,
  UNKNOWN,
  unite,
} from './origins.ts';
import { assume, Locals, type Read, type Role, type Site, type Work } from './site.ts';

/** The counterpart of a rendering's `State`. */
interface Place {
  readonly template: Compiled;
  readonly site: Site;
  readonly embedding: Embedding<Place> | undefined;
  readonly filling: Filling | undefined;
}

interface Filling {
  readonly slot: Slot;
  readonly writer: Place;
  readonly args: Origins;
  readonly overrides: readonly WrittenOverride<Place>[];
}

/** Includes and components can double the work at each level. After this much, each part is followed only once. */
const MAX_REPEATED_WORK = 120_000;
/** Names that stand for many long paths make much work too. Each character of source allows a little more. */
const MAX_WORK = 200_000;
const WORK_PER_CHARACTER = 2;
/** A name may be a member of each object after a `with` around it. Past this many, the inner ones are left out. */
const MAX_ALTERNATIVES = 8;

export class TemplateFollower {
  /** In the order in which filling comes to them. */
  readonly reads: Read[] = [];
  /** What each placeholder prints, before any conversion. */
  readonly values = new Map<Field, Origins>();
  readonly #findIncluded: FindIncluded;
  readonly #entered = new Set<Body>();
  readonly #open = new Set<Body>();
  /** Content that may never be printed, with the place where it is written. */
  readonly #written = new Map<Content, Place>();
  readonly #work: Work = { done: 0, limit: MAX_WORK };

  constructor(template: Compiled, findIncluded: FindIncluded) {
    this.#findIncluded = findIncluded;
    this.#followTemplate(
      template,
      (name, position) => [createPath(undefined, name, position)],
      undefined,
      undefined,
    );
    for (const [content, writer] of this.#written)
      if (!this.#entered.has(content.body)) this.#followContent(content, UNKNOWN, writer, writer);
  }

  #followTemplate(
    template: Compiled,
    findName: Site['findName'],
    tested: Site['tested'],
    embedding: Place['embedding'],
  ): void {
    const { reads } = this;
    const { source, names } = template;
    if (!this.#entered.has(template.body)) this.#work.limit += WORK_PER_CHARACTER * source.text.length;
    const site = {
      source,
      names,
      offset: 0,
      tokenStart: 0,
      reads,
      work: this.#work,
      locals: new Locals(),
      findName,
      tested,
    };
    this.#enter(template.body, { template, site, embedding, filling: undefined });
  }

  /** A part that prints itself is followed to one level. */
  #enter(body: Body, place: Place): void {
    const isSpent = this.#work.done > MAX_REPEATED_WORK && this.#entered.has(body);
    if (isSpent || this.#open.has(body) || this.#open.size > MAX_DEPTH) return;
    this.#entered.add(body);
    this.#open.add(body);
    this.#followBody(body, place);
    this.#open.delete(body);
  }

  #followBody(body: Body | undefined, outer: Place, site = outer.site): void {
    let locals = new Locals(site.locals);
    for (const statement of body?.statements ?? []) {
      this.#work.done++;
      try {
        this.#followStatement(statement, {
          ...outer,
          site: { ...site, locals, tokenStart: statement.start },
        });
      } catch (error) {
        // An expression can be just shallow enough to compile.
        if (!isStackOverflow(error)) throw error;
      }
      // A component does not see the names that are declared after it.
      if (statement.type === 'define') locals = new Locals(locals);
    }
  }

  #followStatement(statement: Statement, place: Place): void {
    const { site, embedding, filling } = place;
    const { type } = statement;
    if (type === 'field') {
      this.#followField(statement, place);
    } else if (type === 'if') {
      this.#followIf(statement, place);
    } else if (type === 'for') {
      this.#followFor(statement, place);
    } else if (type === 'let') {
      bindPattern(statement.pattern, followOperand(statement.expression, site, 'condition').value, site);
    } else if (type === 'body') {
      if (embedding?.embed.body) this.#followContent(embedding.embed.body, UNKNOWN, embedding.writer, place);
    } else if (type === 'slot') {
      const [args, overrides] = [followArguments(statement, site), listOverrides(statement.name, embedding)];
      this.#followOverride({ slot: statement, writer: place, args, overrides }, place);
    } else if (type === 'super') {
      if (filling) this.#followOverride(filling, place);
    } else {
      for (const content of listContents(statement)) this.#written.set(content, place);
      if (type === 'call') this.#followCall(statement, place);
      if (type === 'include') this.#followInclude(statement, place);
    }
  }

  #followFor({ expression, pattern, body, otherwise }: For, place: Place): void {
    const { site } = place;
    const items = readMember(followOperand(expression, site).value, ITEMS, site);
    const inLoop = { ...site, locals: new Locals(site.locals) };
    inLoop.locals.set('loop', [{ ...createPath(undefined, 'loop', site), home: 'loop' }]);
    bindPattern(pattern, items, inLoop);
    this.#followBody(body, place, inLoop);
    this.#followBody(otherwise, place);
  }

  #followField(field: Field, place: Place): void {
    const { value } = followOperand(field.expression, place.site);
    this.values.set(field, unite([this.values.get(field) ?? UNKNOWN, value]));
    for (const args of field.args) if (args) followOperand(args, place.site);
    for (const part of Array.isArray(field.spec) ? (field.spec as (string | Field)[]) : [])
      if (typeof part !== 'string') this.#followField(part, place);
  }

  /** It loops, since a chain of `#else if` may be too long for the stack. */
  #followIf(first: If, place: Place): void {
    let { site } = place;
    let statement = first;
    for (;;) {
      const { ifTrue, ifFalse } = followOperand(
        statement.expression,
        { ...site, tokenStart: statement.start },
        'condition',
      );
      this.#followBody(statement.body, place, assume(site, ifTrue));
      site = assume(site, ifFalse);
      const [only, more]: readonly Statement[] = statement.otherwise?.statements ?? [];
      if (only?.type !== 'if' || more) break;
      statement = only;
    }
    this.#followBody(statement.otherwise, place, site);
  }

  #followInclude(statement: Include, place: Place): void {
    const { site } = place;
    followOperand(statement.expression, site);
    const given = statement.scope && followOperand(statement.scope, site).value;
    const included = this.#findIncluded(statement, place.template);
    if (!included) return;
    const findName = (name: string, position: Position): Origins => {
      this.#work.done += given ? MAX_ALTERNATIVES / 2 : 0.25;
      const member = readMember(given ?? UNKNOWN, name, position);
      const literals = given?.filter((origin) => 'members' in origin) ?? [];
      if (literals.some(({ members }) => members.has(name))) return member;
      const isKnown = !given || (literals.length > 0 && member.length === 0);
      if (statement.isOnly)
        return isKnown ? [{ ...createPath(undefined, name, position), home: 'options' }] : member;
      const outer = site.locals.get(name) ?? site.findName(name, position);
      if (member.length === 0) return given?.length === 0 ? addDefault(outer) : outer;
      const [alternative] = listPaths(outer);
      if (site.locals.get(name) || listAlternatives(alternative).length > MAX_ALTERNATIVES) return outer;
      return listPaths(member).map((path) => ({ ...path, alternative }));
    };
    this.#followTemplate(included, findName, site.tested, startEmbedding(statement, place));
  }

  #followCall(call: Call, place: Place): void {
    const args = followArguments(call, place.site);
    const writer = this.#written.get(call.component.content) ?? place;
    this.#followContent(
      call.component.content,
      args,
      { ...writer, embedding: startEmbedding(call, place) },
      place,
    );
  }

  #followOverride(filling: Filling, printer: Place): void {
    const last = filling.overrides.at(-1);
    if (!last) {
      this.#followContent(filling.slot.content, UNKNOWN, filling.writer, printer);
      return;
    }
    const writer = { ...last.writer, filling: { ...filling, overrides: filling.overrides.slice(0, -1) } };
    this.#followContent(last.override.content, filling.args, writer, printer);
  }

  #followContent({ body, parameters }: Content, args: Origins, writer: Place, printer: Place): void {
    const site = { ...writer.site, locals: new Locals(writer.site.locals), tested: printer.site.tested };
    if (parameters) bindPattern(parameters, args, site);
    this.#enter(body, { ...writer, site });
  }
}

function followOperand({ node, start }: Expression, site: Site, role?: Role): Outcome {
  return follow(node, { ...site, offset: start }, role);
}

function followArguments({ args }: Call | Slot, site: Site): Origins {
  return args?.node.type === 'Group'
    ? followList(args.node.elements, { ...site, offset: args.start }, 'condition')
    : UNKNOWN;
}

function bindPattern({ node, start }: Pattern, value: Origins, site: Site): void {
  bind(node, value, { ...site, offset: start });
}

function startEmbedding({ embed }: Include | Call, writer: Place): Place['embedding'] {
  return embed && { embed, writer, outer: embed.extender && writer.embedding };
}
