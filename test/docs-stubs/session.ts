export declare const session: { setState(state: { user?: string }): void };
