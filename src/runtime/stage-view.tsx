import React, { useContext, useSyncExternalStore, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { rootElementOf } from './page/document.ts';
import { StageContext, useStage } from './slots.tsx';
import type { Stage } from './stage.ts';

const OutletContext = React.createContext<ReactNode>(null);

/**
 * The screen with its routes and layouts: the same as a shell's `children`, for a component deep inside the shell.
 *
 * @example const App = () => <ThemeProvider><ScreenOutlet /></ThemeProvider>;
 */
export function ScreenOutlet(): ReactNode {
  return useContext(OutletContext);
}

/** Renders the stage inside the app's own root element, since stylesheets refer to that. */
export function StageView({ stage, controls }: { stage: Stage; controls: Record<string, unknown> }): ReactNode {
  const version = useSyncExternalStore(stage.subscribe, stage.version);
  const root = rootElementOf(stage.subject.project);
  const attach = React.useCallback((host: HTMLElement | null) => void host?.append(root), [root]);
  if (stage.stopped) return null;
  return (
    <StageContext.Provider value={{ stage, controls, version }}>
      <div ref={attach} style={{ display: 'contents' }} />
      <CrashBoundary key={stage.starts} stage={stage}>
        {stage.report.error?.boundary === false ? <Crash stage={stage} /> : createPortal(<InShell />, root)}
      </CrashBoundary>
    </StageContext.Provider>
  );
}

function InShell(): ReactNode {
  const { stage } = useStage();
  const { shell, shellRouter, shellHasRouter } = stage.subject.project;
  const Router = React.useMemo(() => shellRouter?.(stage) ?? React.Fragment, [shellRouter, stage]);
  const Shell = shell?.();
  const content = <React.Suspense>{stage.element}</React.Suspense>;
  if (!Shell || stage.element === null) return content;
  const [Outer, Inner] = shellHasRouter ? [React.Fragment, Router] : [Router, React.Fragment];
  const children = <Inner>{content}</Inner>;
  return (
    <OutletContext.Provider value={children}>
      <Outer>
        <Shell state={stage.fields.state} variant={stage.variant}>
          {children}
        </Shell>
      </Outer>
    </OutletContext.Provider>
  );
}

class CrashBoundary extends React.Component<{ stage: Stage; children: ReactNode }, { thrown?: [unknown] }> {
  override state: { thrown?: [unknown] } = {};

  static getDerivedStateFromError(error: unknown): { thrown: [unknown] } {
    return { thrown: [error] };
  }

  override componentDidCatch(error: unknown): void {
    this.props.stage.crash(error);
    this.forceUpdate();
  }

  override render(): ReactNode {
    return this.state.thrown ? <Crash stage={this.props.stage} /> : this.props.children;
  }
}

export function crashMessage({ spec, subject, report }: Stage): string {
  if (spec.problem) return spec.problem;
  return `${spec.file}  screen-crashed\n${spec.name} (${subject.useCase.name}) failed: ${report.error?.message ?? ''}\n${[...(report.notes ?? []), ''].join('\n')}Run screen-factory check for the likely fix.`;
}

const PANEL_STYLE: React.CSSProperties = {
  margin: 16,
  padding: 16,
  border: '1px solid #d33',
  borderRadius: 6,
  background: '#fff5f5',
  color: '#611',
  font: '13px/1.6 ui-monospace, monospace',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
};

function Crash({ stage }: { stage: Stage }): ReactNode {
  return (
    <pre role="alert" style={PANEL_STYLE}>
      {crashMessage(stage)}
    </pre>
  );
}
