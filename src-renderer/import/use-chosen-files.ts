import { useCallback, useEffect, useState } from "react";
import { companionOf } from "../../src-engine/formats/companions.ts";
import type { InputFile, ReadOptions } from "../../src-engine/formats/options.ts";
import { reportError } from "../controls/index.ts";
import { type NamedBytes, host } from "../service/index.ts";

interface ChosenFiles {
  readonly files: readonly InputFile[];
  /** Changes when a file comes or goes, so that the bytes need not be compared. */
  readonly version: number;
  add(files: readonly NamedBytes[]): void;
  remove(file: InputFile): void;
  /** Of this file and of any `others`. */
  setOptions(file: InputFile, options: ReadOptions, others?: readonly InputFile[]): void;
}

const asInput = (files: readonly NamedBytes[], areAttributes: boolean): InputFile[] =>
  files.map((file) => (areAttributes ? { ...file, options: { tableKind: "attributes" } } : file));

/** The files of the import dialog, which takes those that are dropped on the window while it is open. */
export function useChosenFiles(
  given: readonly NamedBytes[] | undefined,
  areAttributes: boolean,
): ChosenFiles {
  const [state, setState] = useState<Pick<ChosenFiles, "files" | "version">>({
    files: asInput(given ?? [], areAttributes),
    version: 0,
  });
  const add = useCallback(
    (chosen: readonly NamedBytes[]): void => {
      const added = asInput(chosen, areAttributes);
      const isKept = ({ name }: InputFile): boolean => !added.some((file) => file.name === name);
      if (added.length > 0)
        setState(({ files, version }) => ({
          files: [...files.filter(isKept), ...added],
          version: version + 1,
        }));
    },
    [areAttributes],
  );

  // The system may hand over more files while the dialog is open.
  const [lastGiven, setLastGiven] = useState(given);
  if (given !== lastGiven) {
    setLastGiven(given);
    add(given ?? []);
  }
  useEffect(() => {
    const drop = ({ dataTransfer }: DragEvent): void => {
      host.takeDropped([...(dataTransfer?.files ?? [])]).then(add, reportError);
    };
    addEventListener("drop", drop);
    return (): void => removeEventListener("drop", drop);
  }, [add]);

  const { files, version } = state;
  return {
    files,
    version,
    add,
    remove: (file) =>
      setState({
        files: files.filter((each) => each !== file && each !== companionOf(file, files)),
        version: version + 1,
      }),
    setOptions: (file, options, others = []) =>
      setState({
        files: files.map((each) => (each === file || others.includes(each) ? { ...each, options } : each)),
        version,
      }),
  };
}
