import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { withLocalNote } from "../../src-engine/assess/cautions.ts";
import { TallynetError } from "../../src-engine/errors.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { stackNetworks } from "../../src-engine/network/stack.ts";
import { ownCovariate } from "../../src-engine/network/tie-attributes.ts";
import { VERSION } from "../version.ts";
import { copyDatabase, createDatabase, openDatabase } from "./database.ts";
import { damaged, projectError } from "./faults.ts";
import {
  type Item,
  type ItemContent,
  type ItemKind,
  type ItemSummary,
  KINDS,
  type NewItem,
} from "./items.ts";
import { JobJournal } from "./job-journal.ts";
import { withLaterWarnings } from "./older-fits.ts";
import { type OutlineEntry, freeName, readOutline, takenNames } from "./outline.ts";
import {
  modelText,
  namedNetworks,
  ownCovariateName,
  recordNetworks,
  recordedNetworks,
  wantedNames,
} from "./recorded-model.ts";
import { type ModelChoice, findFault, modelTextSchema } from "./schemas.ts";
import { Store } from "./store.ts";
import { ViewState } from "./view-state.ts";

const UNDO_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;

function checkContent(kind: ItemKind, content: unknown): void {
  const fault = findFault(KINDS[kind].schema, content);
  if (fault) throw new TallynetError("data", `This ${kind} cannot be stored (${fault}).`);
}

/** An open project file. Each change is one transaction. Failures are thrown as a TallynetError. */
export class Project {
  readonly path: string;
  readonly name: string;
  readonly viewState: ViewState;
  readonly jobs: JobJournal;
  readonly #store: Store;
  readonly #deletedHere = new Set<number>();

  /** With `create`, a file that does not exist is made. */
  static async open(path: string, { create = false } = {}): Promise<Project> {
    const absolute = resolve(path);
    if (create && !existsSync(absolute)) {
      await createDatabase(absolute).catch((error: unknown) => {
        // Another process may have made it in the same moment.
        if (!existsSync(absolute)) throw error;
      });
    }
    const project = new Project(new Store(absolute, await openDatabase(absolute)));
    try {
      project.outline();
    } catch (error) {
      project.close();
      throw error;
    }
    return project;
  }

  /** Refuses a path that is taken. */
  static async create(path: string): Promise<Project> {
    await createDatabase(resolve(path));
    return Project.open(path);
  }

  private constructor(store: Store) {
    this.#store = store;
    this.path = store.path;
    this.name = basename(store.path).replace(/\.tallynet$/i, "");
    this.viewState = new ViewState(store);
    this.jobs = new JobJournal(store);
  }

  get readOnly(): boolean {
    return this.#store.database.readonly;
  }

  /** Oldest first, so a parent comes before its children. */
  outline(): ItemSummary[] {
    const entries = this.#store.read(() => [...readOutline(this.#store).values()]);
    return entries.filter(({ deleted }) => !deleted).map(({ summary }) => summary);
  }

  /** With `kind`, an item of another kind is refused. */
  get<K extends ItemKind = ItemKind>(id: number, kind?: K): Item<K> {
    const store = this.#store;
    return store.read(() => {
      const { summary, modelId } = this.#entry(id);
      if (kind && summary.kind !== kind) {
        throw new TallynetError("usage", `"${summary.name}" is a ${summary.kind}, not a ${kind}.`);
      }
      const { schema, isResult, fits } = KINDS[summary.kind];
      const content = store.getDocument(summary.revision, schema);
      const model = modelId === null ? null : store.getDocument(modelId, modelTextSchema);
      if (isResult && (!model || fits?.(content, recordedNetworks(store, id).network) === false)) {
        throw damaged(this.path, `"${summary.name}" does not match its network`);
      }
      const item = { ...summary, content, model } as Item;
      if (item.kind !== "fit") return item as Item<K>;
      const network = (): Network => recordedNetworks(store, id).network;
      return { ...item, content: withLaterWarnings(item.content, network) } as Item<K>;
    });
  }

  /** The present state of a network. */
  network(id: number): Network {
    return this.get(id, "network").content.network;
  }

  /** The model behind a result, with its networks as they were when it was computed. */
  modelOf(id: number): ModelSpec {
    const store = this.#store;
    return store.read(() => {
      const { summary, modelId } = this.#entry(id);
      if (modelId === null) throw new TallynetError("usage", `"${summary.name}" has no model.`);
      return { ...modelText(store.getDocument(modelId, modelTextSchema)), ...recordedNetworks(store, id) };
    });
  }

  /**
   * A covariate that belongs to this network alone: the network "ITS NAME, NAME", or a column of its file.
   * Outside a set, a column gives way to a network of its name, which may have been prepared since.
   */
  ownCovariate(networkId: number, name: string): Network | null {
    const outline = this.outline();
    const named = (wanted: string): ItemSummary | undefined =>
      outline.find((item) => item.kind === "network" && item.name === wanted);
    const { summary } = this.#store.read(() => this.#entry(networkId));
    const apart = named(ownCovariateName(summary.name, name));
    if (apart) return this.network(apart.id);
    const network = this.network(networkId);
    const ofParts = (network.parts ?? []).flatMap((part) => {
      const item = named(ownCovariateName(part.name, name));
      return item ? { name: part.name, network: this.network(item.id) } : [];
    });
    if (ofParts.length === network.parts?.length) return stackNetworks(ofParts, name);
    const isInSet = ({ id, kind }: ItemSummary): boolean =>
      kind === "set" &&
      (id === summary.parentId || this.get(id, "set").content.memberIds.includes(networkId));
    return named(name) && !outline.some(isInSet) ? null : ownCovariate(network, name);
  }

  /** A model on the present state of a network, with the project's networks that it names. */
  resolveModel(choice: ModelChoice): ModelSpec {
    const own = wantedNames(choice).wanted.flatMap((name) => {
      const network = this.ownCovariate(choice.networkId, name);
      return network ? [[name, network] as const] : [];
    });
    const named = namedNetworks(
      choice,
      this.outline().filter(({ kind }) => kind === "network"),
      own.map(([name]) => name),
    );
    return {
      ...modelText(choice),
      network: this.network(choice.networkId),
      covariateNetworks: Object.fromEntries([
        ...named.map(({ id, name }) => [name, this.network(id)]),
        ...own,
      ]),
    };
  }

  add(item: NewItem): ItemSummary {
    const { kind, model, parentId = null } = item;
    const store = this.#store;
    const { isResult, detail, failed, local } = KINDS[kind];
    if (isResult && !model) throw new Error(`A ${kind} must record its model.`);
    checkContent(kind, item.content);
    return store.write(() => {
      // A parent that awaits undo is accepted: the item comes back with it.
      const parent = parentId === null ? null : this.#entry(parentId, { evenDeleted: true }).summary;
      const content = parent?.local && "notes" in item.content ? withLocalNote(item.content) : item.content;
      const taken = takenNames(this.outline(), { kind, parentId });
      const id = store.run(
        "INSERT INTO items VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL, ?)",
        kind,
        parentId,
        freeName(item.name.trim() || "Untitled", (name) => taken.has(name)),
        item.note ?? "",
        detail(content),
        Number(failed?.(content) ?? false),
        new Date().toISOString(),
        VERSION,
        store.putDocument(content),
        model ? store.putDocument(modelText(model)) : null,
        Number(local?.(content) ?? false),
      );
      if (model) recordNetworks(store, id, model);
      return this.#entry(id, { evenDeleted: true }).summary;
    });
  }

  /** Replaces the content of a network or a table. Results keep the network that they used. */
  revise<K extends ItemKind>(id: number, kind: K, content: ItemContent<K>): ItemSummary {
    if (KINDS[kind].isResult) throw new TallynetError("usage", `A ${kind} never changes once it is stored.`);
    checkContent(kind, content);
    const store = this.#store;
    return store.write(() => {
      this.get(id, kind);
      const sql = "UPDATE items SET document_id = ?, detail = ? WHERE id = ?";
      store.run(sql, store.putDocument(content), KINDS[kind].detail(content), id);
      store.dropUnusedDocuments();
      return this.#entry(id).summary;
    });
  }

  rename(id: number, wanted: string): void {
    const name = wanted.trim();
    if (!name) throw new TallynetError("usage", "A name cannot be empty.");
    this.#store.write(() => {
      const { summary } = this.#entry(id);
      if (takenNames(this.outline(), summary).has(name)) {
        throw new TallynetError("usage", `Another ${summary.kind} is already called "${name}".`);
      }
      this.#store.run("UPDATE items SET name = ? WHERE id = ?", name, id);
    });
  }

  annotate(id: number, note: string): void {
    this.#store.write(() => {
      this.#entry(id);
      this.#store.run("UPDATE items SET note = ? WHERE id = ?", note, id);
    });
  }

  /** Hides an item and all below it. They leave the file when the project is closed. */
  delete(id: number): void {
    this.#store.write(() => {
      this.#entry(id);
      this.#store.run("UPDATE items SET deleted_at = ? WHERE id = ?", new Date().toISOString(), id);
    });
    this.#deletedHere.add(id);
  }

  restore(id: number): void {
    const store = this.#store;
    store.write(() => {
      this.#entry(id, { evenDeleted: true });
      const settled = this.outline();
      const stayed = new Set(settled.map((item) => item.id));
      store.run("UPDATE items SET deleted_at = NULL WHERE id = ?", id);
      // Their names may have been given to others meanwhile.
      for (const item of this.outline().filter((each) => !stayed.has(each.id))) {
        const taken = takenNames(settled, item);
        const name = freeName(item.name, (candidate) => taken.has(candidate));
        store.run("UPDATE items SET name = ? WHERE id = ?", name, item.id);
        settled.push({ ...item, name });
      }
    });
    this.#deletedHere.delete(id);
  }

  /** Makes several changes as one: all are stored, or none. */
  transaction<Result>(work: () => Result): Result {
    return this.#store.write(work);
  }

  /** Changes when another connection, such as the command line's, has written. */
  outsideChanges(): number {
    return this.#store.read(() => this.#store.database.pragma("data_version", { simple: true }) as number);
  }

  saveCopy(path: string): void {
    copyDatabase(this.#store.database, resolve(path));
  }

  close(): void {
    try {
      if (this.#deletedHere.size > 0) this.#purge();
    } catch {
      // The items stay hidden, and a later purge takes them.
    }
    this.#store.database.close();
  }

  /** Another window's recent deletions are spared: it may yet undo them. */
  #purge(): void {
    this.#store.write(() => {
      this.#store.run(
        "DELETE FROM items WHERE deleted_at < ? OR (deleted_at IS NOT NULL AND id IN (SELECT value FROM json_each(?)))",
        new Date(Date.now() - UNDO_MILLISECONDS).toISOString(),
        JSON.stringify([...this.#deletedHere]),
      );
      this.#store.dropUnusedDocuments();
    });
  }

  #entry(id: number, { evenDeleted = false } = {}): OutlineEntry {
    const entry = readOutline(this.#store).get(id);
    if (!entry || (entry.deleted && !evenDeleted))
      throw projectError(this.path, "no longer holds this item.");
    return entry;
  }
}
