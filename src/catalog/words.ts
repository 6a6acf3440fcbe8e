/** `firstName`, `first_name` and `FirstName` are all `first name`. */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .toLowerCase();
}

const IRREGULAR = new Map([
  ['people', 'person'],
  ['children', 'child'],
  ['movies', 'movie'],
  ['cookies', 'cookie'],
]);

/** Of the last word. Only plurals that name data are known, so `status` and `address` stay. */
export function singular(words: string): string {
  return words.replace(/\w+$/, (word) => {
    if (IRREGULAR.has(word)) return IRREGULAR.get(word) ?? word;
    if (word.length < 3 || /(ss|[^n]us|bonus|is|^(news|series|alias|canvas|https|dns|tls|sms|gps|has|was))$/.test(word))
      return word;
    return word.replace(/ies$/, 'y').replace(/(ss|status|x|[^a]ch|sh)es$|s$/, '$1');
  });
}

export function isPlural(words: string): boolean {
  return singular(words) !== words;
}

const AROUND_ENTITY =
  /^(i|t|api|get|fetch|list|all|my|current|latest|recent|top|new|public|raw) | (dto|public|external|response|result|summary|view|detail|list|data|type|model|entity|record|row|schema|props|info|out|read|table|form|field|raw|query|payload|state|log|by \w+|with \w+)s?$/;
const NO_ENTITY =
  /^(data|datum|result|response|item|row|record|node|edge|list|value|entry|payload|body|content|doc|hit|attribute|object|type|detail|info|meta|api|all|v\d+|\d*|omit|pick|partial|required|readonly)$/;

/** The thing that a type, a field or a path names: `IUserDto`, `currentUser` and `users` are all `user`. */
export function entityOf(name: string): string | undefined {
  let words = wordsOf(name);
  while (AROUND_ENTITY.test(words)) words = words.replace(AROUND_ENTITY, '');
  const entity = singular(words);
  return NO_ENTITY.test(entity) ? undefined : entity;
}
