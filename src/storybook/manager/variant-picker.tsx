import { ContrastIcon } from '@storybook/icons';
import React, { type ReactNode } from 'react';
import { VARIANT_GLOBAL, VARIANT_PRESETS } from '../../catalog/modes.ts';
import { summary } from './state.ts';
import { styled, useGlobals } from './storybook.ts';

const PRESET_LABELS: Record<keyof typeof VARIANT_PRESETS, string> = {
  dark: 'Dark',
  rtl: 'Right to left',
  'large-text': 'Large text',
};

const LOCALES = ['ar-EG', 'de-DE', 'en-GB', 'en-US', 'es-ES', 'fr-FR', 'hi-IN', 'ja-JP', 'pt-BR', 'zh-CN'];

// Storybook has had a select of its own only since 10.1. The native one lies unseen over a label in its style.
const Picker = styled.span(({ theme }) => ({
  position: 'relative',
  display: 'inline-flex',
  alignItems: 'center',
  gap: 6,
  height: 28,
  padding: '0 7px',
  borderRadius: theme.input.borderRadius,
  color: theme.textMutedColor,
  fontSize: theme.typography.size.s1,
  fontWeight: theme.typography.weight.bold,
  whiteSpace: 'nowrap',
  '&:hover, &[data-chosen="true"]': {
    color: theme.barSelectedColor,
    background: `color-mix(in srgb, ${theme.color.secondary} 10%, transparent)`,
  },
  '&:has(:focus-visible)': { outline: `2px solid ${theme.color.secondary}` },
  select: { position: 'absolute', inset: 0, width: '100%', opacity: 0, cursor: 'pointer', colorScheme: theme.base },
}));

export function VariantPicker(): ReactNode {
  const [globals, updateGlobals] = useGlobals();
  const chosen = String(globals[VARIANT_GLOBAL] ?? '');
  const own = summary.use().variants.filter(({ name }) => !Object.hasOwn(PRESET_LABELS, name));
  const variants = [...Object.entries(PRESET_LABELS), ...own.map(({ name }) => [name, name])];
  const languages = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
  const locales = LOCALES.map((locale) => [`locale-${locale}`, languages.of(locale)]);
  const label = [...variants, ...locales].find(([name]) => name === chosen)?.[1] ?? chosen;
  const option = ([name, text]: (string | undefined)[]): ReactNode => (
    <option key={name} value={name}>
      {text}
    </option>
  );
  return (
    <Picker data-chosen={chosen !== ''}>
      <ContrastIcon />
      <span aria-hidden>{label || 'Variant'}</span>
      <select
        aria-label="Variant"
        value={chosen}
        onChange={(event) => updateGlobals({ [VARIANT_GLOBAL]: event.target.value })}
      >
        <option value="">No variant</option>
        {variants.map(option)}
        <optgroup label="Locale">{locales.map(option)}</optgroup>
      </select>
    </Picker>
  );
}
