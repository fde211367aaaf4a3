export class Printable {
  static label = "Record";

  print(): string {
    return `${(this.constructor as typeof Printable).label} ${JSON.stringify(this)}`;
  }
}

export function labelled(label: string) {
  return (type: { label: string }): void => {
    type.label = label;
  };
}
