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
