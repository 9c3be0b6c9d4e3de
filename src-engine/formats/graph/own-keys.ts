/** The ids of the GraphML keys that hold parts of a network, and not attributes of its actors. */
export const OWN_KEYS = {
  name: "tallynet.name",
  label: "tallynet.label",
  mode: "tallynet.mode",
  x: "tallynet.x",
  y: "tallynet.y",
} as const;
