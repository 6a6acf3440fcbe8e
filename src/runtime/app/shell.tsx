import React, { useContext, type ComponentType, type ReactNode } from 'react';
import type { Module } from '../declare/spec.ts';
import type { ShellProps } from '../declare/use-case.ts';
import { routersForShell } from '../routers/react-router.tsx';
import type { ReactRouter } from '../routers/react-router-types.ts';
import type { Showing } from '../story/showing.ts';

const OutletContext = React.createContext<ReactNode>(null);

/**
 * The screen with its routes and layouts: the same as a shell's `children`, for a component deep inside the shell.
 *
 * @example const App = () => <ThemeProvider><ScreenOutlet /></ThemeProvider>;
 */
export function ScreenOutlet(): ReactNode {
  return useContext(OutletContext);
}

/** Loads the configured `shell`, and returns what puts an element inside it. */
export async function loadShell(showing: Showing): Promise<(content: ReactNode) => ReactNode> {
  const { shell, shellRouter } = showing.subject.project;
  if (!shell) return (content) => content;
  const Shell = componentOf(await shell.load(), shell.file);
  const library = (await shellRouter?.load()) as ReactRouter | undefined;
  const [Outer, Inner] = library
    ? routersForShell(showing, library, shellRouter?.owner)
    : [React.Fragment, React.Fragment];
  return (content) => {
    const children = (
      <Inner>
        <React.Suspense>{content}</React.Suspense>
      </Inner>
    );
    return (
      <OutletContext.Provider value={children}>
        <Outer>
          <Shell state={showing.fields.state} variant={showing.variant}>
            {children}
          </Shell>
        </Outer>
      </OutletContext.Provider>
    );
  };
}

/** The default export, or the file's only component. */
function componentOf(module: Module, file: string): ComponentType<ShellProps> {
  const components = Object.keys(module).filter((name) => /^[A-Z]/.test(name));
  const shell = module.default ?? module.Shell ?? (components.length === 1 ? module[components[0] ?? ''] : undefined);
  if (shell) return shell as ComponentType<ShellProps>;
  throw new Error(`The shell ${file} exports no component.\nWrite: export default function Shell({ children }) { … }`);
}
