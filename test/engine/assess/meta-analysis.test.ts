import { expect, test } from "vitest";
import { metaAnalysis } from "../../../src-engine/index.ts";

// From R's metafor 3.8.1: rma(y, sei = s, method = "REML", test = "adhoc"), and predict() of that.
// In order: the mean, its error, its interval, p, tau, I², Q, its p, and the prediction interval.
test.each([
  {
    what: "the BCG vaccine trials (Colditz et al. 1994)",
    y: [
      -0.8893, -1.5854, -1.3481, -1.4416, -0.2175, -0.7861, -1.6209, 0.012, -0.4694, -1.3713, -0.3394, 0.4459,
      -0.0173,
    ],
    s: [
      0.5706, 0.4411, 0.6445, 0.1415, 0.2263, 0.0831, 0.4722, 0.0629, 0.2376, 0.2702, 0.1114, 0.7297, 0.2672,
    ],
    known: [
      -0.71452996, 0.18079692, -1.1084526, -0.32060731, 0.0019204526, 0.55970635, 0.92223944, 152.28415, 0,
      -1.9960697, 0.56700976,
    ],
  },
  {
    what: "estimates that agree better than chance",
    y: [0.3129417, 0.2405641, 0.2699196, 0.330087, 0.1867759, 0.2341466],
    s: [0.0897359, 0.0864498, 0.0909894, 0.0922454, 0.0903769, 0.0873059],
    known: [
      0.26140296, 0.036516821, 0.16753348, 0.35527244, 0.00082688166, 0, 0, 1.7304274, 0.88504435, 0.16753348,
      0.35527244,
    ],
  },
  {
    what: "two estimates",
    y: [1, 3],
    s: [0.2, 0.5],
    known: [
      1.9475, 0.99862092, -10.741182, 14.636182, 0.30163802, 1.3619838, 0.9275, 13.793103, 0.00020408401,
      -19.511485, 23.406485,
    ],
  },
  {
    what: "very unequal errors",
    y: [0.1, 0.12, 0.9, 0.2, 3],
    s: [0.05, 0.06, 0.3, 0.1, 1.5],
    known: [
      0.13260135, 0.059348924, -0.032177677, 0.29738038, 0.089187399, 0, 0, 11.121059, 0.025236649,
      -0.032177677, 0.29738038,
    ],
  },
])("the meta-analysis of $what is metafor's", ({ y, s, known }) => {
  const meta = metaAnalysis(y.map((estimate, at) => ({ estimate, standardError: s[at] })));
  const { estimate, standardError, interval, p, tau, iSquared, q, pHeterogeneity, prediction } = meta;
  expect([estimate, standardError, ...interval, p, tau, iSquared, q, pHeterogeneity, ...prediction]).toEqual(
    known.map((value) => expect.closeTo(value, 5)),
  );
});
