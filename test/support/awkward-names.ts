/** Names that are markup, a formula or code somewhere. Each must come out as itself everywhere. */
export const AWKWARD_NAMES = [
  "=1+1",
  "50% R&D_{x}",
  "\\input{x}",
  "<script>",
  '"); stop("',
  "__proto__",
  "[a] *b* `c` | #1 ~$^ --",
  "Šťastný Łódź İğ ß",
  "Ωμέγα Жуковский",
];
