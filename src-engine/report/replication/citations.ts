export interface Citation {
  /** As cited in the text. */
  readonly short: string;
  /** As listed under the references. */
  readonly full: string;
}

export const CITATIONS = {
  valuedModels: {
    short: "Krivitsky 2012",
    full: "Krivitsky, P. N. (2012). Exponential-family random graph models for valued networks. Electronic Journal of Statistics, 6, 1100–1128. doi:10.1214/12-EJS696",
  },
  monteCarloLikelihood: {
    short: "Geyer and Thompson 1992",
    full: "Geyer, C. J., and Thompson, E. A. (1992). Constrained Monte Carlo maximum likelihood for dependent data. Journal of the Royal Statistical Society, Series B, 54(3), 657–699.",
  },
  networkInference: {
    short: "Hunter and Handcock 2006",
    full: "Hunter, D. R., and Handcock, M. S. (2006). Inference in curved exponential family models for networks. Journal of Computational and Graphical Statistics, 15(3), 565–583. doi:10.1198/106186006X133069",
  },
  stochasticApproximation: {
    short: "Snijders 2002",
    full: "Snijders, T. A. B. (2002). Markov chain Monte Carlo estimation of exponential random graph models. Journal of Social Structure, 3(2).",
  },
  pseudoLikelihood: {
    short: "Strauss and Ikeda 1990",
    full: "Strauss, D., and Ikeda, M. (1990). Pseudolikelihood estimation for social networks. Journal of the American Statistical Association, 85(409), 204–212.",
  },
  parametricBootstrap: {
    short: "Schmid and Desmarais 2017",
    full: "Schmid, C. S., and Desmarais, B. A. (2017). Exponential random graph models with big networks: Maximum pseudolikelihood estimation and the parametric bootstrap. 2017 IEEE International Conference on Big Data, 116–121. doi:10.1109/bigdata.2017.8257919",
  },
  missingDyads: {
    short: "Handcock and Gile 2010",
    full: "Handcock, M. S., and Gile, K. J. (2010). Modeling social networks from sampled data. Annals of Applied Statistics, 4(1), 5–25. doi:10.1214/08-AOAS221",
  },
  nodalEffects: {
    short: "Thiemichen et al. 2016",
    full: "Thiemichen, S., Friel, N., Caimo, A., and Kauermann, G. (2016). Bayesian exponential random graph models with nodal random effects. Social Networks, 46, 11–28.",
  },
  mixedModels: {
    short: "Kevork and Kauermann 2022",
    full: "Kevork, S., and Kauermann, G. (2022). Iterative estimation of mixed exponential random graph models with nodal random effects. Network Science, 9, 478–498. doi:10.1017/nws.2021.22",
  },
  variationalApproximation: {
    short: "Ormerod and Wand 2012",
    full: "Ormerod, J. T., and Wand, M. P. (2012). Gaussian variational approximate inference for generalized linear mixed models. Journal of Computational and Graphical Statistics, 21(1), 2–17. doi:10.1198/jcgs.2011.09118",
  },
  temporalModels: {
    short: "Hanneke, Fu and Xing 2010",
    full: "Hanneke, S., Fu, W., and Xing, E. P. (2010). Discrete temporal models of social networks. Electronic Journal of Statistics, 4, 585–605.",
  },
  pathSampling: {
    short: "Gelman and Meng 1998",
    full: "Gelman, A., and Meng, X.-L. (1998). Simulating normalizing constants: From importance sampling to bridge sampling to path sampling. Statistical Science, 13(2), 163–185. doi:10.1214/ss/1028905934",
  },
} as const satisfies Record<string, Citation>;
