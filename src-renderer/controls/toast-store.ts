import { create } from "zustand";
import { errorMessage } from "../../src-figures/format.ts";

export type Tone = "info" | "good" | "warning" | "danger";

export interface Toast {
  readonly id: number;
  readonly message: string;
  readonly tone: Tone;
  readonly action?: { readonly label: string; readonly onAction: () => void };
}

const MOST_TOASTS = 4;
let lastId = 0;

export const useToasts = create<readonly Toast[]>(() => []);

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((shown) => shown.id !== id), true);
}

/** A passing message. Warnings and errors stay until they are dismissed, unless their action leads to a record of them. */
export function toast(
  message: string,
  { tone = "info", action }: Partial<Pick<Toast, "tone" | "action">> = {},
): number {
  const id = ++lastId;
  useToasts.setState(
    (toasts) =>
      [...toasts.filter((shown) => shown.message !== message), { id, message, tone, action }].slice(
        -MOST_TOASTS,
      ),
    true,
  );
  if (tone === "info" || tone === "good" || action)
    setTimeout(() => dismissToast(id), action ? 10_000 : 3000 + 60 * message.length);
  return id;
}

export function reportError(error: unknown): void {
  toast(errorMessage(error), { tone: "danger" });
}
