export type Roll = [number, number];

/** Takes `[3, 4]` or `"3+4"`. */
export function toRoll(value: unknown): Roll | undefined {
  const dice: unknown = typeof value === "string" ? value.split("+").map(Number) : value;
  const isDie = (die: number): boolean => Number.isInteger(die) && die >= 1 && die <= 6;
  return Array.isArray(dice) && dice.length === 2 && dice.every(isDie) ? (dice as Roll) : undefined;
}

export function snakeEyes(): Roll {
  return [1, 1];
}

export class Chips {
  readonly count: number;

  constructor(count: number) {
    this.count = count;
  }
}

export function toChips(value: unknown): Chips {
  if (value instanceof Chips) return value;
  const count = /^(\d+) chips$/.exec(String(value))?.[1];
  if (count === undefined) throw new Error(`cannot count ${String(value)}`);
  return new Chips(Number(count));
}

export function chipsToText(chips: Chips): string {
  return `${chips.count} chips`;
}
