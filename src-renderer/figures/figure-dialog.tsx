import { type ReactElement, useMemo, useState } from "react";
import { create } from "zustand";
import {
  Button,
  Dialog,
  FailedState,
  NumberField,
  Row,
  Segmented,
  Select,
  Stack,
  formatCount,
  formatFixed,
  reportError,
} from "../controls/index.ts";
import { saveExport } from "../tables/save-export.ts";
import {
  type DrawFigure,
  type Figure,
  MILLIMETRES_PER_INCH,
  drawFigure,
  svgAddress,
  svgText,
} from "./figure.ts";
import { DOTS_PER_INCH, dotsIn, writePng } from "./png.ts";
import "./figures.css";

const FORMATS = {
  pdf: { label: "PDF", write: async (figure: Figure) => (await import("./pdf.ts")).writePdf(figure) },
  svg: { label: "SVG", write: async ({ svg }: Figure) => svgText(svg) },
  png: { label: "PNG", write: writePng },
};
type FigureFormat = keyof typeof FORMATS;

/** In millimetres. */
const USUAL_WIDTHS = [
  { value: 85, label: "One column" },
  { value: 120, label: "A column and a half" },
  { value: 170, label: "Full page" },
];
const NARROWEST = 60;
const WIDEST = 500;

/** A paper's figures share a format and a width, so each export starts from the last. */
const useChoice = create<{ format: FigureFormat; width: number }>(() => ({ format: "pdf", width: 120 }));

function describeSize({ width, height }: Figure, format: FigureFormat): string {
  const inches = [width, height].map((length) => formatFixed(length / MILLIMETRES_PER_INCH, 2)).join(" × ");
  const size = `${formatCount(width)} × ${formatCount(height)} mm (${inches} in)`;
  if (format !== "png") return `${size}, as vectors`;
  return `${size}, ${formatCount(dotsIn(width))} × ${formatCount(dotsIn(height))} pixels at ${DOTS_PER_INCH} dpi`;
}

export interface FigureDialogProps {
  readonly name: string;
  readonly draw: DrawFigure;
  readonly onClose: () => void;
}

export function FigureDialog({ name, draw, onClose }: FigureDialogProps): ReactElement {
  const { format, width } = useChoice();
  const [saving, setSaving] = useState(false);
  const drawn = useMemo(() => {
    try {
      const figure = drawFigure(draw, width);
      return { figure, preview: svgAddress(figure.svg) };
    } catch (error) {
      return { error };
    }
  }, [draw, width]);

  const save = async (figure: Figure): Promise<void> => {
    setSaving(true);
    try {
      if (await saveExport(name, format, await FORMATS[format].write(figure))) onClose();
    } catch (error) {
      reportError(error);
    }
    setSaving(false);
  };
  const setWidth = (chosen: number): void => {
    if (!Number.isNaN(chosen)) useChoice.setState({ width: chosen });
  };

  return (
    <Dialog
      title={`Export figure: ${name}`}
      onClose={onClose}
      actions={
        <>
          <Button onPress={onClose}>Cancel</Button>
          <Button
            variant="primary"
            isDisabled={!drawn.figure}
            onPress={() => drawn.figure && !saving && void save(drawn.figure)}
          >
            {saving ? "Saving…" : "Save…"}
          </Button>
        </>
      }
    >
      <Stack>
        <Row gap={4} align="end">
          <Segmented
            label="Format"
            value={format}
            options={(Object.keys(FORMATS) as FigureFormat[]).map((value) => ({
              value,
              label: FORMATS[value].label,
            }))}
            onChange={(chosen) => useChoice.setState({ format: chosen })}
          />
          <Select
            label="Size"
            placeholder="Other"
            width={180}
            value={width}
            options={USUAL_WIDTHS}
            onChange={setWidth}
          />
          <NumberField
            label="Width (mm)"
            width={90}
            min={NARROWEST}
            max={WIDEST}
            value={width}
            onChange={setWidth}
          />
        </Row>
        {drawn.figure ? (
          <>
            <div className="figure-preview">
              <img alt="Preview of the figure" src={drawn.preview} />
            </div>
            <p className="figure-size">{describeSize(drawn.figure, format)}</p>
          </>
        ) : (
          <FailedState title="The figure could not be drawn" error={drawn.error} />
        )}
      </Stack>
    </Dialog>
  );
}
