import { extname } from "node:path";
import { TallynetError } from "../../../src-engine/errors.ts";
import {
  type TableFormat,
  TABLE_FORMATS,
  TABLE_FORMAT_NAMES,
} from "../../../src-engine/report/table-formats.ts";
import type { TableDestination } from "../options/table-flags.ts";

/** The format that is asked for, or that the name of the file tells. */
export function tableFormatOf({ format: given, out, json }: TableDestination): TableFormat {
  const format =
    given ??
    (out === undefined
      ? "text"
      : TABLE_FORMAT_NAMES.find(
          (name) => `.${TABLE_FORMATS[name].extension}` === extname(out).toLowerCase(),
        ));
  if (!format) throw new TallynetError("usage", `The name ${out} does not tell the format. Give --format.`);
  if (TABLE_FORMATS[format].binary && out === undefined && (json || process.stdout.isTTY))
    throw new TallynetError("usage", `The ${format} format is not text. Name a file with --out.`);
  return format;
}
