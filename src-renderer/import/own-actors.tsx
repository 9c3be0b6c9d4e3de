import type { ReactElement } from "react";
import type { InputFile, ReadOptions } from "../../src-engine/formats/options.ts";
import { isAboutAbsentActors } from "../../src-engine/formats/table/parts.ts";
import type { NetworkPreview } from "../../src-main/service/contract/data.ts";
import { Button, Notice } from "../controls/index.ts";

interface QuestionProps {
  readonly file: InputFile;
  readonly networks: readonly NetworkPreview[];
  readonly onChange: (options: ReadOptions) => void;
}

/** Asked, as the file cannot tell: an actor that no row names may have been absent, or there and without ties. */
export function OwnActorsQuestion({
  file: { name, options },
  networks,
  onChange,
}: QuestionProps): ReactElement | null {
  const isOpen =
    options?.ownActors === undefined &&
    networks.some(({ fileName, notes }) => fileName === name && notes.some(isAboutAbsentActors));
  if (!isOpen) return null;
  const answer = (ownActors: boolean) => (): void => onChange({ ...options, ownActors });
  return (
    <Notice
      tone="warning"
      title="Some actors appear in only some of the networks. Were they there in the others?"
      actions={
        <>
          <Button onPress={answer(true)}>No, leave them out</Button>
          <Button onPress={answer(false)}>Yes, without ties</Button>
        </>
      }
    >
      An absent actor that is kept counts as one who formed no ties, which lowers the estimates.
    </Notice>
  );
}
