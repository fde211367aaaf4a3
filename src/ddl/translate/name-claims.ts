import { createHash } from "node:crypto";
import type { NameRules } from "../../dialects/facts";

export interface Claim {
  readonly wanted: string;
  /** Where no other object may have the same name. */
  readonly namespaces: readonly string[];
  /** Names to try if `wanted` is taken. After them comes a hash. */
  readonly alternatives?: readonly string[];
}

/** Hands out names that an engine takes, each once in its namespaces. */
export class NameClaims {
  readonly #taken = new Set<string>();

  constructor(private readonly rules: NameRules) {}

  claim({ wanted, namespaces, alternatives = [] }: Claim): string {
    const isFree = (name: string): boolean =>
      !this.#keysOf(name, namespaces).some((key) => this.#taken.has(key));
    let name = this.#fit(wanted);
    for (let attempt = 0; !isFree(name); attempt++) {
      name = this.#fit(alternatives[attempt] ?? `${wanted}_${hashOf(`${attempt} ${wanted}`)}`);
    }
    this.reserve(name, namespaces);
    return name;
  }

  reserve(name: string, namespaces: readonly string[]): void {
    for (const key of this.#keysOf(name, namespaces)) this.#taken.add(key);
  }

  #keysOf(name: string, namespaces: readonly string[]): string[] {
    const folded = this.rules.ignoresCase ? name.toLowerCase() : name;
    return namespaces.map((space) => `${space}\0${folded}`);
  }

  /** A long name keeps its start, and ends in a hash of the whole. */
  #fit(wanted: string): string {
    const { forbidden, maxLength, countsBytes } = this.rules;
    const lengthOf = (text: string): number =>
      countsBytes ? Buffer.byteLength(text) : text.length;
    const name =
      wanted.replace(forbidden, (found) => (/^\w+$/.test(found) ? `_${found}` : "_")) || "_";
    if (lengthOf(name) <= maxLength) return name;
    const suffix = `_${hashOf(wanted)}`;
    const characters = [...name].slice(0, maxLength);
    while (lengthOf(characters.join("") + suffix) > maxLength) characters.pop();
    return characters.join("") + suffix;
  }
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 6);
}
