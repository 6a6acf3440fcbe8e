import { SECRET_SHAPES } from './secret-looks.ts';

/** The keys, tokens and webhooks that secretlint's recommended rules find in these texts. */
export async function findKnownSecrets(texts: Iterable<string>): Promise<string[]> {
  const [{ lintSource }, preset] = await Promise.all([
    import('@secretlint/core'),
    import('@secretlint/secretlint-rule-preset-recommend'),
  ]);
  // Not the preset's filter, by which a comment in a response could turn the search off.
  const rules = preset.rules.flatMap((rule) => (rule.meta.type === 'scanner' ? { id: rule.meta.id, rule } : []));
  const content = [...texts].join('\n');
  const { messages } = await lintSource({
    source: { content, filePath: 'responses.txt', ext: '.txt', contentType: 'text' },
    options: { config: { rules } as Parameters<typeof lintSource>[0]['options']['config'], noPhysicFilePath: true },
  });
  // An address stays an address where a rule of ours masks its secret part.
  const isMaskedInPart = (found: string) =>
    found.includes('://') && SECRET_SHAPES.some((shape) => found.search(shape) >= 0);
  return messages.map(({ range }) => content.slice(...range).trim()).filter((found) => !isMaskedInPart(found));
}
