import { Download } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button, IconButton } from "../controls/index.ts";
import type { DrawFigure } from "./figure.ts";
import { FigureDialog } from "./figure-dialog.tsx";

export interface FigureButtonProps {
  /** What the figure shows. It names the file too. */
  readonly name: string;
  readonly draw: DrawFigure;
  /** Shows the words "Export figure" beside the icon, as in a toolbar. */
  readonly showLabel?: boolean;
}

/** Export as SVG, PDF or PNG, for beside any figure. */
export function FigureButton({ name, draw, showLabel }: FigureButtonProps): ReactElement {
  // The figure as it was when the button was pressed, so that a live chart holds still in the dialog.
  const [opened, setOpened] = useState<{ draw: DrawFigure } | null>(null);
  const open = (): void => setOpened({ draw });
  return (
    <>
      {showLabel ? (
        <Button icon={Download} onPress={open}>
          Export figure
        </Button>
      ) : (
        <IconButton
          icon={Download}
          label={`Export figure: ${name}`}
          className="figure-button"
          onPress={open}
        />
      )}
      {opened && <FigureDialog name={name} draw={opened.draw} onClose={() => setOpened(null)} />}
    </>
  );
}
