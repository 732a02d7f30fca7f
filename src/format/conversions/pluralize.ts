/** The first pattern that matches an English word gives its plural. */
const ENGLISH: readonly (readonly [RegExp, string])[] = [
  [/\b(?:[Ss]eries|[Ss]pecies|[Ss]heep|[Dd]eer|[Aa]ircraft)$/, '$&'],
  [/[Cc]hild$/, '$&ren'],
  [/\b([Mm]|[Ww]om)an$/, '$1en'],
  [/\b([Ff](?=oot$)|[Tt](?=ooth$)|[Gg](?=oose$))oo/, '$1ee'],
  [/\b([Mm])ouse$/, '$1ice'],
  [/(\b[Ll]i|\b[Ww]i|[Kk]ni)fe$|([CcHh]al|[Ee]l|[Ww]ol|[Ll][eo]a|[Tt]hie)f$/, '$1$2ves'],
  [/([a-z]{2}s|\b[Aa]x)is$/, '$1es'],
  [/[Qq]uiz$/, '$&zes'],
  // The ch of these is a k.
  [/(?:[Ee]po|[Ss]toma|(?:[Mm]on|tri|lig)ar|[Ee]unu|\b[Ll]o|[TtMmz]e|y)ch$/, '$&s'],
  [/(?:[sxz]|[cs]h|[Hh]ero|[Ee]cho|[Vv]eto|[Pp]otato|[Tt]omato)$/, '$&es'],
  [/(?<!\b[Ss]tandb|\b[Ff]lyb)(?<=[^aeiouAEIOU]|qu)y$/, 'ies'],
];

/** Every other word, and every other language, gets an s. */
export function pluralize(word: string, locale: string): string {
  const rule = /^en\b/i.test(locale) ? ENGLISH.find(([pattern]) => pattern.test(word)) : undefined;
  return rule ? word.replace(...rule) : `${word}s`;
}
