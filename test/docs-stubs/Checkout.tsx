export declare function Checkout(props: { currency: string; items: string[] }): null;
