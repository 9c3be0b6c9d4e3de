import { useEffect, useMemo, useState } from "react";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Item, ItemKind } from "../../src-main/project/items.ts";
import type { CallOptions } from "./client.ts";
import { service } from "./connection.ts";
import { useWorkspace } from "./workspace.ts";

export interface Query<Data> {
  /** Undefined while loading, and after an error: never the answer to an earlier question. */
  readonly data: Data | undefined;
  readonly error: Error | undefined;
  readonly loading: boolean;
  /** The latest answer that there was, for a preview that should not flicker. */
  readonly latest: Data | undefined;
}

interface Answer<Data> {
  readonly key: string;
  readonly data?: Data;
  readonly error?: Error;
  readonly latest?: Data;
}

/**
 * Asks again when `inputs` change, compared as JSON, and aborts the question before:
 * `useQuery((options) => service.items.model({ id }, options), [id])`. With null for `ask`, it asks nothing.
 */
export function useQuery<Data>(
  ask: ((options: CallOptions) => Promise<Data>) | null,
  inputs: readonly unknown[],
): Query<Data> {
  const project = useWorkspace((state) => state.project?.path);
  const key = JSON.stringify([project, ask !== null, inputs], (_, value) =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value,
  );
  const [answer, setAnswer] = useState<Answer<Data>>();
  useEffect(() => {
    const abort = new AbortController();
    const { signal } = abort;
    ask?.({ signal }).then(
      (data) => signal.aborted || setAnswer({ key, data, latest: data }),
      (error: Error) => signal.aborted || setAnswer((before) => ({ key, error, latest: before?.latest })),
    );
    return (): void => abort.abort();
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- the key stands for all that `ask` depends on.
  }, [key]);
  const current = answer?.key === key ? answer : undefined;
  return {
    data: current?.data,
    error: current?.error,
    loading: ask !== null && !current,
    latest: answer?.latest,
  };
}

/** Changes when an item's content does. A query about a network should have it among its inputs. */
export function useRevision(id: number | null): number | undefined {
  return useWorkspace(({ outline }) => outline.find((item) => item.id === id)?.revision);
}

export async function getItem<K extends ItemKind>(
  id: number,
  kind: K,
  options?: CallOptions,
): Promise<Item<K>> {
  const item = await service.items.get({ id }, options);
  if (item.kind !== kind) throw new Error(`"${item.name}" is a ${item.kind}, not a ${kind}.`);
  return item as Item<K>;
}

/** Follows edits, renaming and notes. */
export function useItem<K extends ItemKind>(id: number | null, kind: K): Query<Item<K>> {
  const revision = useRevision(id);
  const query = useQuery(id === null ? null : (options) => getItem(id, kind, options), [id, kind, revision]);
  const name = useWorkspace(({ outline }) => outline.find((item) => item.id === id)?.name);
  const note = useWorkspace(({ outline }) => outline.find((item) => item.id === id)?.note);
  const data = useMemo(
    () => (query.data && name !== undefined ? { ...query.data, name, note } : query.data),
    [query.data, name, note],
  );
  return { ...query, data: data as Item<K> | undefined };
}

/** The model behind a result, with its networks as they were when it was computed. */
export function useModelOf(id: number | null): Query<ModelSpec> {
  return useQuery(id === null ? null : (options) => service.items.model({ id }, options), [id]);
}
