// The words for yes and no, and those that spreadsheets write for true and false.

const YES = /^(?:true|yes|y|on|ja|oui|s[iíì]|sim|wahr|vrai|verdadero|vero|verdadeiro|waar)$/i;
const NO = /^(?:false|no|n|off|nein|non|nee|não|falsch|faux|falso|onwaar)$/i;

/** Languages, and their words for yes and for no. Many of these are also names or codes, as `Ne` and `DA` are. */
const LOCAL_WORDS: readonly (readonly [languages: string, yes: string, no: string])[] = [
  ['sv da', 'sant sand', 'nej falskt falsk'],
  ['no nb nn is', 'sann já', 'nei usann'],
  ['fi et', 'kyllä tosi jah', 'ei epätosi'],
  ['pl sk', 'tak prawda áno', 'nie fałsz'],
  ['cs sk hr sl sr bs lt', 'ano pravda da taip', 'ne nepravda'],
  ['hu', 'igen igaz', 'nem hamis'],
  ['ro', 'da adevărat', 'nu fals'],
  ['tr', 'evet doğru', 'hayır yanlış'],
  ['el', 'ναι', 'όχι'],
  ['ru uk bg sr', 'да так истина', 'нет ні не ложь'],
  ['id ms', 'ya', 'tidak'],
  ['ja', 'はい', 'いいえ'],
  ['ko', '예 네', '아니요 아니오'],
  ['zh', '是', '否'],
];

export interface LocalAnswer {
  readonly value: boolean;
  readonly languages: readonly string[];
}

const LOCAL_ANSWERS = indexByWord();

/** What `text` says, if it says yes or no. PostgreSQL writes "t" and "f", while a capital F is a sex or a grade. */
export function readAnswer(text: string): boolean | undefined {
  if (text === 't' || YES.test(text)) return true;
  return text === 'f' || NO.test(text) ? false : undefined;
}

/** An answer that counts only if the locale or the rest of the column confirms it. */
export function findLocalAnswer(text: string): LocalAnswer | undefined {
  return LOCAL_ANSWERS.get(text.toLowerCase());
}

/** A word may be in several of the lists, as `da` is. */
function indexByWord(): ReadonlyMap<string, LocalAnswer> {
  const answers = new Map<string, LocalAnswer>();
  for (const [names, yes, no] of LOCAL_WORDS) {
    const yesWords = yes.split(' ');
    for (const word of [...yesWords, ...no.split(' ')]) {
      const languages = [...(answers.get(word)?.languages ?? []), ...names.split(' ')];
      answers.set(word, { value: yesWords.includes(word), languages });
    }
  }
  return answers;
}
