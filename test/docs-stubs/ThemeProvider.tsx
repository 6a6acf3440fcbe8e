import type { ReactNode } from 'react';

export declare function ThemeProvider(props: { dark: boolean; children: ReactNode }): ReactNode;
