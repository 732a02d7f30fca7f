// Reads the examples in a page of the manual.

/** Each fenced block, as a match of its language, its file and its body. */
export function listBlocks(markdown) {
  return [...markdown.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)];
}

/** The code in the named columns, for each row of the tables that have them all. */
export function readColumns(markdown, ...names) {
  return (markdown.match(/^(?:\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [header, , ...rows] = table
      .trimEnd()
      .split('\n')
      .map((row) => row.split(/(?<!\\)\|/).map((cell) => cell.trim()));
    if (!names.every((name) => header.includes(name))) return [];
    return rows.map((cells) => names.map((name) => /^(`+)(.*)\1$/.exec(cells[header.indexOf(name)])[2]));
  });
}

/** The programs of a page. The tables are made into programs as test/docs.test.js runs them. */
export function listPrograms(markdown) {
  const blocks = listBlocks(markdown);
  const read = (name) => blocks.findLast(([, , file]) => file === name)?.[3] ?? '';
  const templates = readColumns(markdown, 'Template', 'Result').map(
    ([template]) => `sayfmt.say(${JSON.stringify(template)}, scope);`,
  );
  const scope = templates.length > 0 ? read('scope.js').replace('export default', 'const scope =') : '';
  const calls = readColumns(markdown, 'sayfmt', 'Prints').map(([call]) => `${call};`);
  return [
    ...blocks.flatMap(([, language, file, code]) => (/^[jt]s$/.test(language) ? { code, file } : [])),
    { code: ["import * as sayfmt from 'sayfmt';", scope, ...templates].join('\n') },
    { code: [read('prelude.js'), ...calls].join('\n') },
  ];
}
