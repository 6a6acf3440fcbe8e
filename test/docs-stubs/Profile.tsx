export declare function Profile(props: { user: { name: string } }): null;
