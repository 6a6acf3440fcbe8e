import React, { useContext, type ComponentType, type ReactNode } from 'react';
import { DirectScreen } from '../app/slots.tsx';
import { basenameOf } from '../story/navigation.ts';
import type { Showing } from '../story/showing.ts';

type Component = ComponentType<{ children?: ReactNode } & Record<string, unknown>>;

const InsideTable = React.createContext(false);

/** Storybook's `./`, which apps pass on as their base, would fit no address. */
function router(_: Showing, Real: Component): Component {
  return function Router(props) {
    return <Real {...props} base={basenameOf(props.base)} />;
  };
}

/** A screen with no route stands where the outermost Switch would. */
function table(showing: Showing, Real: Component, { Route }: { Route: Component }): Component {
  return function Table(props) {
    if (useContext(InsideTable) || !showing.direct) return <Real {...props} />;
    return (
      <InsideTable.Provider value>
        <Real>
          {showing.route && <Route path={showing.route} component={DirectScreen} />}
          <Route component={DirectScreen} />
        </Real>
      </InsideTable.Provider>
    );
  };
}

/** What a story makes of wouter's exports. It reads `location`, so it needs no more. */
export const WOUTER = { 'wouter.Router': router, 'wouter.Switch': table };
