// Wraps, indents and numbers text at the terminal's width.
import { firstRest, numberer, say } from 'sayfmt';

const page = say.but({ wrap: true }).style({ key: 'bold+cyan' });
const bullet = page.but({ prefix: firstRest('  • ', '    ') });

bullet`Lines wrap at the terminal's width, and $<${'a style that runs over a break'}:style=key> goes on after it.`;
bullet('Width is counted in columns, so 日本語の文章も正しい位置で折り返され, and emoji such as 🍵 line up.');

page.settings({ prefix: numberer() }, () => {
  page('Boil the water');
  page.but({ indent: '+1' })('Let it cool to $<heat> °C', { heat: 60 });
  page('Pour');
});
