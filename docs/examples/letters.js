// Fills a letter for each member, from data that has gaps.
import { itemize, say, Template } from 'sayfmt';

const members = [
  { name: 'Ada', address: { town: 'Leeds' }, plots: ['4a', '4b', '9'], owed: 127.5 },
  { name: 'Sam', plots: ['12'], owed: 0 },
];

const letter = new Template(`
  To $<name>, $<address.town ?? 'by hand'>:
    $<len(plots) === 1 ? 'Plot' : 'Plots'> $<plots!and>: $<#if owed>$<owed!money('GBP')> to pay$<#else>paid$<#end>.
`);

for (const text of letter.renderAll(itemize(members))) say.verbatim(text);
