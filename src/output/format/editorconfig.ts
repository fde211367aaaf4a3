/**
 * Gives equal keys to the file names in one folder that no section of these editorconfigs can tell
 * apart. Only wildcards can match the `order` of `order.ts`, unless a section spells out part of it.
 */
export function nameClassifier(editorconfigs: readonly string[]): (name: string) => string {
  const sections = editorconfigs.flatMap((text) => text.match(/(?<=^\s*\[).*(?=\])/gm) ?? []);
  const isSimple = (section: string): boolean => /^[\w*.,{}/ -]*$/.test(section);
  if (!sections.every(isSimple) || sections.some((text) => text.includes(".."))) {
    return (name) => name;
  }
  const words = sections.flatMap(
    (section) => section.replace(/\.(\w+|\{[\w,]*\})/g, ".").match(/[\w -]+/g) ?? [],
  );
  return (name) => {
    const stem = name.split(".", 1)[0] ?? "";
    const isSingledOut = stem === "" || words.some((word) => stem.includes(word));
    return isSingledOut ? name : `/${name.slice(stem.length)}`;
  };
}
