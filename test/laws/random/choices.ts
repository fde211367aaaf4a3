/** Any whole number. Zero stands for the plainest option, or for leaving a feature out. */
export type Choice = number;

/** A further choice that follows from `choice`, unrelated to those of other topics. */
export function derive(choice: Choice, topic: string | number): Choice {
  if (choice === 0) return 0;
  let hash = choice;
  for (const letter of `${topic}.`) {
    hash = Math.imul(hash ^ letter.charCodeAt(0), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  }
  return (hash >>> 4) + 1;
}

/**
 * One of `options`, among which `false` marks one that is not possible here. Each draws a lot of
 * its own, so that the winner stays when shrinking makes others impossible.
 */
export function pick<T>(options: readonly (T | false)[], choice: Choice, topic = ""): T {
  const seed = derive(choice, topic);
  const lots = options.map((option, index) => (option === false ? -1 : derive(seed, index)));
  return options[lots.indexOf(Math.max(...lots))] as T;
}

export const chance = (percent: number, choice: Choice, topic: string) =>
  choice !== 0 && derive(choice, topic) % 100 < percent;

export const times = <const T>(count: number, option: T): T[] => Array(count).fill(option);

export const range = (count: number) => [...Array(count).keys()];

export function rotate<T>(items: readonly T[], choice: Choice) {
  const start = choice % (items.length || 1);
  return [...items.slice(start), ...items.slice(0, start)];
}
