import type { JSDocableNodeStructure, WriterFunction } from "ts-morph";

interface Property extends JSDocableNodeStructure {
  readonly name: string;
  readonly type?: string | WriterFunction;
  readonly hasQuestionToken?: boolean;
  readonly hasExclamationToken?: boolean;
}

type Specifier = { name: string; alias?: string; isTypeOnly?: boolean } | string | WriterFunction;

const untyped = { type: undefined, hasQuestionToken: false, hasExclamationToken: false };

/**
 * ts-morph sets up a new writer for each type and imported name, and scans long text letter by
 * letter. Handed fewer and shorter pieces, it prints the same code in half the time.
 */
export class Condenser {
  readonly #held: string[] = [];

  /** A stand-in for finished text. It has a NUL, which `literals.ts` lets into no other. */
  text<T>(text: T): T | string {
    return typeof text === "string" && text.length > 60 ? `\0${this.#held.push(text)}\0` : text;
  }

  restore(printed: string): string {
    return printed.replace(/\0(\d+)\0/g, (standIn, at: string) => this.#held[+at - 1] ?? standIn);
  }

  properties<T extends Property>(properties: T[] | undefined): T[] | undefined {
    return properties?.map((property) => {
      const { name, type, hasQuestionToken, hasExclamationToken } = property;
      if (typeof type !== "string") return property;
      const mark = hasQuestionToken ? "?" : hasExclamationToken ? "!" : "";
      const docs = property.docs?.map((doc) =>
        typeof doc === "string" && !doc.includes("\n") ? this.text(doc) : doc,
      );
      return Object.assign({}, property, untyped, { name: `${name}${mark}: ${type}`, docs });
    });
  }

  names<T extends Specifier[] | WriterFunction | undefined>(names: T): T | string[] {
    if (!Array.isArray(names) || names.length < 2) return names;
    const texts = names.map((specifier) => {
      if (typeof specifier !== "object") return specifier;
      const { name, alias, isTypeOnly } = specifier;
      return `${isTypeOnly ? "type " : ""}${name}${alias ? ` as ${alias}` : ""}`;
    });
    return texts.every((text) => typeof text === "string") ? [this.text(texts.join(", "))] : names;
  }
}
