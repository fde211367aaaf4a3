// Compile-time checks, for use inside a Project's own TypeScript files.
export const typeChecks = `
export type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export type Expect<T extends true> = T;
`;
