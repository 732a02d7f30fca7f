// A program that uses one function of a module should not have to parse the others, which mostly serve other
// features or errors. So in the build for Node, each top-level function becomes a module that can load by itself.
// Function declarations are hoisted, so moving them does not change the order in which the code runs.
import { basename } from 'node:path';

/** A build plugin that moves the function `pad` of `width.ts` to the module `width.ts?pad`. */
export function splitFunctions() {
  const modules = new Map();

  function split(code, id) {
    const statements = this.parse(code, { lang: 'ts' }).body;
    // A function may rely on the effect of any other statement, and must stay with the signatures of its overloads.
    if (!statements.every((node) => (node.declaration ?? node).type.endsWith('Declaration')))
      return undefined;
    const textOf = ({ start, end }) => code.slice(start, end);
    const declarations = statements.flatMap(listDeclarations);
    const imports = statements.filter(({ type }) => type === 'ImportDeclaration').map(textOf);
    const path = `./${basename(id)}`;
    const links = new Set();

    let rest = code;
    for (const { name, kind, node, statement } of declarations.toReversed()) {
      if (kind !== 'FunctionDeclaration') continue;
      const words = new Set(textOf(node).match(/[\w$]+/g));
      const used = declarations.filter((other) => other.node !== node && words.has(other.name));
      // Only its own module can assign to a variable.
      if (used.some((other) => other.kind === 'let')) continue;

      const names = used.map((other) => `$${other.name} as ${other.name}`);
      const source = [...imports, `import { ${names} } from '${path}';`, `export ${textOf(node)}`];
      modules.set(`${id}?${name}`, source.join('\n'));
      rest = rest.slice(0, statement.start) + rest.slice(statement.end);
      links.add(`import { ${name} } from '${path}?${name}';`);
      if (statement !== node) links.add(`export { ${name} };`);
      for (const other of used) links.add(`export { ${other.name} as $${other.name} };`);
    }
    return [rest, ...links].join('\n');
  }

  return {
    name: 'split-functions',
    transform: { filter: { id: /\.ts$/ }, handler: split },
    load: { filter: { id: /\.ts\?/ }, handler: (id) => ({ code: modules.get(id), moduleType: 'ts' }) },
  };
}

/** The values that a statement declares. `kind` is `const`, `let` or the type of the node. */
function listDeclarations(statement) {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  const patterns = node?.declarations?.map(({ id }) => id) ?? [];
  if (/^(?:Function|Class)/.test(node?.type)) patterns.push(node.id);
  return patterns.flatMap(listNames).map((name) => ({ name, kind: node.kind ?? node.type, node, statement }));
}

function listNames(pattern) {
  if (pattern?.type === 'Identifier') return [pattern.name];
  const { properties, elements, value, left, argument } = pattern ?? {};
  return (properties ?? elements ?? [value, left, argument].filter(Boolean)).flatMap(listNames);
}
