/** Invented. Of the six ordered pairs in 2019 the total is 12; of the twelve in 2020, 6; and in 2021 nobody scores. */
export const SEASONS = `year,from,to,goals,home
2019,A,B,3,1\n2019,B,A,1,0\n2019,A,C,2,0\n2019,C,A,4,1\n2019,B,C,2,1\n2019,C,B,0,0
2020,A,B,1,1\n2020,B,A,2,0\n2020,D,A,2,1\n2020,C,D,1,0
2021,A,B,0,1\n2021,B,C,0,0
`;

export const BY_YEAR = { "split-by": "year", "own-actors": true, value: "goals", directed: true };
