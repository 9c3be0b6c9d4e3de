import { isWarningNote, markedName } from "../assess/cautions.ts";
import { TallynetError } from "../errors.ts";
import type { MemberFit } from "../estimate/member-fit.ts";
import { coefficientNotes } from "./coefficient-notes.ts";
import { coefficientTable, estimateCell, uncertaintyCells } from "./coefficient-table.ts";
import { answeredMembers, noAnswerNotes, termsAcross, warningsAcross } from "./each-summary.ts";
import type { NamedFit } from "./named-fit.ts";
import { DEFAULT_TABLE_OPTIONS, type TableOptions } from "./table-spec.ts";
import { type Cell, type Row, type Table, decimalsToShow, numberCell, probabilityCell } from "./table.ts";
import { listDeviations, listTerms, termLabel } from "./term-rows.ts";

/** With more coefficients than this, and fewer networks, the networks are the columns. */
const MOST_TERMS_ACROSS = 6;

function requireAnswers(members: readonly MemberFit[], name: string): NamedFit[] {
  const fits = answeredMembers(members);
  if (fits.length === 0) throw new TallynetError("usage", `"${name}" has no answer on any network.`);
  return fits;
}

/** The coefficients of one model, network by network. */
export function eachTable(name: string, members: readonly MemberFit[], decimals = 3): Table {
  const fits = requireAnswers(members, name);
  const title = `Coefficients of ${name}, by network`;
  const options: TableOptions = {
    ...DEFAULT_TABLE_OPTIONS,
    title,
    decimals,
    summaryRows: ["actors", "logLikelihood"],
  };
  const plain = fits.map(({ fit }) => fit);
  const [terms, deviations] = [listTerms(plain, options), listDeviations(plain, options)];
  const width = terms.length + deviations.length;
  if (width > Math.max(MOST_TERMS_ACROSS, fits.length)) {
    const table = coefficientTable(fits, options);
    return { ...table, notes: [...table.notes, ...noAnswerNotes(members)] };
  }
  const hasLikelihood = plain.some(({ likelihood }) => likelihood);
  const columns = [
    "Network",
    ...[...terms, ...deviations].map(termLabel),
    "Actors",
    ...(hasLikelihood ? ["Log-likelihood"] : []),
  ];
  const filled = (cells: readonly Cell[]): Row => columns.map((_, column) => cells[column] ?? "");
  const answered = members.map(({ outcome }) => outcome).filter(({ converged }) => converged);
  const rows = members.flatMap(({ network, outcome }): Row[] => {
    if (!outcome.converged) return [filled([`${network} (no answer)`])];
    const at = answered.indexOf(outcome);
    const own = terms.map(({ coefficients }) => coefficients[at]);
    const spreads = deviations.map(({ coefficients }) => coefficients[at]);
    return [
      filled([
        markedName(network, outcome),
        ...own.map((each) => (each ? estimateCell(each, decimals) : "")),
        ...spreads.map((each) => (each ? numberCell(each.standardDeviation, decimals) : "")),
        numberCell(outcome.actors),
        outcome.likelihood ? numberCell(outcome.likelihood.value, 1) : "",
      ]),
      filled([
        { kind: "implied", text: `${network}, standard error` },
        ...own.flatMap((each) => uncertaintyCells(each, options)),
        ...spreads.map((each): Cell =>
          each ? { kind: "interval", lower: each.interval[0], upper: each.interval[1], decimals } : "",
        ),
      ]),
    ];
  });
  return {
    title,
    columns,
    sections: [rows],
    significance: "stars",
    notes: [...coefficientNotes(fits, terms, options, deviations), ...noAnswerNotes(members)],
  };
}

const META_NOTES = [
  "Random-effects meta-analysis by restricted maximum likelihood, with the Knapp–Hartung interval.",
  "τ is the standard deviation of the networks’ true coefficients, and I² the share of the estimates’ variance that is due to it. Q tests whether they are all the same.",
  "The networks are taken as independent. Where they share actors, the intervals may be too narrow.",
];

/** Null if no coefficient was estimated on two networks. */
export function metaTable(name: string, members: readonly MemberFit[], decimals = 3): Table | null {
  const rows = termsAcross(members).flatMap(({ label, meta }): Row[] => {
    if (!meta) return [];
    const places = decimalsToShow(meta.standardError, decimals);
    return [
      [
        label,
        numberCell(meta.networks),
        numberCell(meta.estimate, places),
        numberCell(meta.standardError, places),
        { kind: "interval", lower: meta.interval[0], upper: meta.interval[1], decimals: places },
        probabilityCell(meta.p),
        numberCell(meta.tau, places),
        numberCell(100 * meta.iSquared),
        numberCell(meta.q, 1),
        probabilityCell(meta.pHeterogeneity),
      ],
    ];
  });
  if (rows.length === 0) return null;
  return {
    title: `Meta-analysis of ${name}`,
    groups: [
      { text: "", span: 2 },
      { text: "Mean over networks", span: 4 },
      { text: "Heterogeneity", span: 4 },
    ],
    columns: ["", "Networks", "Estimate", "SE", "95% interval", "p", "τ", "I² (%)", "Q", "p"],
    sections: [rows],
    notes: [...warningsAcross(members), ...META_NOTES],
  };
}

/** Both tables, with each warning said once. */
export function eachTables(name: string, members: readonly MemberFit[]): Table[] {
  const [each, meta] = [eachTable(name, members), metaTable(name, members)];
  if (!meta) return [each];
  return [
    each,
    { ...meta, notes: meta.notes.filter((note) => !isWarningNote(note) || !each.notes.includes(note)) },
  ];
}
