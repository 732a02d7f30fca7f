/** How one database, together with its command-line client, reads a script. */
export interface Dialect {
  readonly name: 'sqlite' | 'postgres' | 'mysql' | 'sqlserver' | 'oracle';
  /** What square brackets hold, if it has them. */
  readonly brackets?: 'name' | 'subscript';
  readonly hasBackticks?: true;
  readonly nestsComments?: true;
  /** Whether a backslash escapes the next character of any string. */
  readonly hasBackslashes?: true;
  /** The client's commands that are words, and stand in the place of a statement. */
  readonly commands?: RegExp;
}

export const POSTGRES: Dialect = { name: 'postgres', brackets: 'subscript', nestsComments: true };

const MYSQL: Dialect = {
  name: 'mysql',
  hasBackticks: true,
  commands: /^(?:charset|connect|delimiter|help|pager|prompt|source|system|tee|use)$/i,
};

export const DIALECTS: readonly Dialect[] = [
  { name: 'sqlite', brackets: 'name', hasBackticks: true },
  POSTGRES,
  MYSQL,
  {
    name: 'sqlserver',
    brackets: 'name',
    nestsComments: true,
    commands: /^:(?:connect|error|out|r|setvar)$/i,
  },
  { name: 'oracle', commands: /^(?:host|prompt|rem|remark|spool)$/i },
];

/**
 * MySQL without `NO_BACKSLASH_ESCAPES`. Values are not written for it, but a template may be, and then its `\'` would
 * mislead every other dialect about where the strings are.
 */
export const MYSQL_WITH_BACKSLASHES: Dialect = /* @__PURE__ */ Object.assign({}, MYSQL, {
  hasBackslashes: true as const,
});
