import { access } from "node:fs/promises";

/** A network share that is offline says neither yes nor no, for up to a minute. */
export type Presence = "present" | "absent" | "silent";

/** Each holds one of the four threads that do all of Node's file work, so none is asked twice. */
const unanswered = new Map<string, Promise<Presence>>();

function ask(path: string): Promise<Presence> {
  const answer = access(path)
    .then(
      (): Presence => "present",
      (): Presence => "absent",
    )
    .finally(() => unanswered.delete(path));
  unanswered.set(path, answer);
  return answer;
}

/** Whether a file is there, as far as is known within the time. */
export function presenceOf(path: string, milliseconds: number): Promise<Presence> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, "silent");
    void (unanswered.get(path) ?? ask(path)).then(resolve).finally(() => clearTimeout(timer));
  });
}
