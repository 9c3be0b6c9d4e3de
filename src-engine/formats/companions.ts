import type { InputFile } from "./options.ts";

/** The other half of a UCINET data set: `x.##d` for `x.##h` and the reverse. Null for any other file. */
export function companionName(fileName: string): string | null {
  if (!/\.##[hd]$/i.test(fileName)) return null;
  return fileName.slice(0, -1) + "dhDH"["hdHD".indexOf(fileName.slice(-1))];
}

export function companionOf(file: InputFile, files: readonly InputFile[]): InputFile | undefined {
  const wanted = companionName(file.name)?.toLowerCase();
  return files.find(({ name }) => name.toLowerCase() === wanted);
}

/** Without the later half of each UCINET data set, which is read with the earlier. */
export function leadingFiles<File extends InputFile>(files: readonly File[]): File[] {
  return files.filter((file, at) => !companionOf(file, files.slice(0, at)));
}
