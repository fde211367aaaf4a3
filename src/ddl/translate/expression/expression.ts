/** The part of SQL's expressions that means the same in every engine. */
export type Expression =
  | { readonly is: "column"; readonly name: string }
  | { readonly is: "text" | "number" | "boolean"; readonly value: string }
  | { readonly is: "null" }
  | { readonly is: "cast"; readonly type: string; readonly operand: Expression }
  | { readonly is: "call"; readonly name: string; readonly operands: readonly Expression[] }
  | Operation
  | {
      readonly is: "case";
      readonly branches: readonly (readonly [when: Expression, then: Expression])[];
      readonly otherwise: Expression;
    };

export interface Operation {
  readonly is: "operation";
  /** In upper case: `AND`, `NOT IN`, `IS NULL`, `<=`, `||`. */
  readonly operator: string;
  readonly operands: readonly [Expression, ...Expression[]];
}

/** Ends the translation of an expression that uses anything else. */
export class Untranslatable extends Error {}

export function refuse(): never {
  throw new Untranslatable();
}
