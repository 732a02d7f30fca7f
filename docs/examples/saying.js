// Prints values with conversions and specs. With node --import sayfmt/register, `say.with` is not needed.
import { say } from 'sayfmt';

const nums = [3, 1, 4, 1500];
const n = nums.length;

say.with({ n, nums })`Nums has $<n> items: $<nums!and>`;
say`The last is $<${nums.at(-1)}:>8,style=bold>`;
say('Order $<id> comes to $<total!money("EUR")>', { id: 'A-1042', total: 1249.5 });
