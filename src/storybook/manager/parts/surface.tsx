import React, { type HTMLAttributes, type ReactNode } from 'react';
import { styled, useTheme } from '../storybook.ts';

const Root = styled.div`
  color: var(--text);
  font-size: 13px;
  line-height: 1.45;

  :where(&) :where(h1, h2, h3, p, ul, dl, dd, figure, pre) {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  :where(&) :where(h1, h2, h3) {
    font-weight: 700;
  }
  :where(&) :where(a) {
    color: inherit;
    text-decoration: none;
  }
  :where(&) :where(code, pre) {
    font: 12px/1.6 var(--mono);
  }
  :where(a, input, select, summary, [tabindex='0']):focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  :where(&) :where(input[type='text']) {
    min-width: 0;
    padding: 0 8px;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: var(--card);
    color: inherit;
    font: inherit;
  }
  .muted {
    color: var(--muted);
  }
  .chips {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  .chip {
    display: block;
    padding: 3px 9px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--tone, var(--text)) 8%, transparent);
    color: var(--tone, var(--text));
    font-size: 12px;
    line-height: 18px;
    overflow-wrap: anywhere;
  }
  a.chip:hover,
  .chip[aria-current='true'] {
    --tone: var(--accent);
  }
  .chip[aria-current='true'] {
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  .positive {
    --tone: var(--positive);
  }
  .warning {
    --tone: var(--warning);
  }
  .error {
    --tone: var(--negative);
  }
`;

/** Hands Storybook's theme to its children as CSS variables, with the few classes that every view shares. */
export function Surface(props: HTMLAttributes<HTMLDivElement>): ReactNode {
  const theme = useTheme();
  const dark = theme.base === 'dark';
  const variables = {
    colorScheme: theme.base,
    '--text': theme.color.defaultText,
    '--page': theme.background.app,
    '--card': theme.background.content,
    '--line': theme.appBorderColor,
    '--mono': theme.typography.fonts.mono,
    // The theme's own shades of these fall short of WCAG contrast for small text in some versions.
    '--muted': `color-mix(in srgb, ${theme.color.defaultText} 78%, ${theme.background.content})`,
    '--accent': `color-mix(in srgb, ${theme.color.secondary} 78%, ${dark ? 'white' : 'black'})`,
    '--positive': dark ? '#86ce64' : '#33691e',
    '--warning': dark ? '#ffb84d' : '#7a4100',
    '--negative': dark ? '#ff9470' : '#b02f00',
  };
  return <Root {...props} style={{ ...variables, ...props.style }} />;
}
