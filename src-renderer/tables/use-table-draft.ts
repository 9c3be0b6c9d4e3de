import { useRef, useState } from "react";
import type { TableContent } from "../../src-main/project/kinds/table.ts";
import { reportError } from "../controls/index.ts";
import { service } from "../service/index.ts";

/** A table's choices, shown at once and stored behind the scenes. Changes made during a write go in the next. */
export function useTableDraft(
  id: number,
  stored: TableContent,
): [TableContent, (content: TableContent) => void] {
  const [draft, setDraft] = useState<TableContent | null>(null);
  const queue = useRef<{ writing: boolean; waiting: TableContent | null }>({
    writing: false,
    waiting: null,
  }).current;

  async function writeWaiting(): Promise<void> {
    queue.writing = true;
    while (queue.waiting) {
      const content = queue.waiting;
      queue.waiting = null;
      await service.tables.save({ id, content }).catch(reportError);
    }
    queue.writing = false;
  }

  const change = (content: TableContent): void => {
    setDraft(content);
    queue.waiting = content;
    if (!queue.writing) void writeWaiting();
  };
  return [draft ?? stored, change];
}
