# Writes the files that r-files.test.ts reads. Every network has the ties of `advice`, unless it says otherwise.
suppressMessages(library(network))
people <- c("Ann", "Bob", "Zoë", "Dan")
advice <- data.frame(from = people[c(1, 1, 2, 3)], to = people[c(2, 3, 1, 4)], weight = c(3, 1.5, 1, 12))
actors <- data.frame(name = people, age = c(30L, NA, 25L, 60L), team = factor(c("2", "1", "1", NA)),
                     boss = c(TRUE, FALSE, FALSE, NA), since = as.Date("2020-02-28") + 0:3)
graph <- igraph::graph_from_data_frame(advice, vertices = actors[c(1, 2, 4)])
cells <- igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE)
nw <- network(cells, ignore.eval = FALSE, names.eval = "weight")
nw %v% "age" <- actors$age

forms <- list(
  gzip = list(), bzip2 = list(compress = "bzip2"), xz = list(compress = "xz"), plain = list(compress = FALSE),
  version2 = list(version = 2), ascii = list(ascii = TRUE), hexadecimal = list(ascii = NA, compress = FALSE)
)
for (form in names(forms)) {
  do.call(saveRDS, c(list(nw, paste0(form, ".rds")), forms[[form]]))
  if (form != "hexadecimal") do.call(save, c(list("graph", file = paste0(form, ".rda")), forms[[form]]))
}
writeBin(serialize(nw, NULL, xdr = FALSE), "native.rds")

shapes <- list(
  matrix = cells, table = xtabs(weight ~ factor(from, people) + factor(to, people), advice),
  sparse = igraph::as_adjacency_matrix(graph, attr = "weight"), frame = advice,
  triplets = as(igraph::as_adjacency_matrix(graph, attr = "weight"), "TsparseMatrix"),
  squareFrame = as.data.frame(cells), factors = data.frame(lapply(advice[1:2], factor), advice[3]),
  texts = as.matrix(advice), edgelist = as.edgelist(nw, attrname = "weight"),
  latin1 = transform(advice, from = iconv(from, "UTF-8", "latin1")),
  symmetric = Matrix::forceSymmetric(Matrix::Matrix(cells, sparse = TRUE)),
  incidence = matrix(c(1, 0, 2, 0, 0, 5), 2, dimnames = list(c("a", "b"), c("x", "y", "z"))),
  numbers = cbind(c(1e5, 2, 2, 7), c(2, 7, 1e5, 9)),
  compact = matrix(1:9, 3, dimnames = list(as.character(1:3), as.character(1:3))),
  waves = array(c(cells, 2 * cells), c(4, 4, 2), list(people, people, c("spring", "autumn"))),
  stack = aperm(array(c(cells, 2 * cells), c(4, 4, 2), list(people, people, NULL)), c(3, 1, 2)),
  tally = table(c("a", "a", "b", "c"), c("b", "c", "c", "d")),
  attendance = table(person = c(1, 1, 2), event = c(1, 2, 2)),
  numberedRows = read.csv(text = ",12,11,13\n11,5,0,0\n12,0,0,2\n13,0,1,0", row.names = 1),
  halfLabelled = data.frame(ego = haven::labelled(c(1, 2), c(Ann = 1, Bob = 2)),
                            alter = haven::labelled(c(2, 3), c(Ann = 1, Bob = 2))),
  fit = lm(weight ~ 1, advice)
)
for (shape in names(shapes)) saveRDS(shapes[[shape]], paste0(shape, ".rds"), compress = FALSE)

gaps <- nw
delete.edges(gaps, get.edgeIDs(gaps, 1, 2))
gaps[4, 1] <- NA
gaps %n% "distance" <- unname(cells + t(cells))
gaps %v% "pets" <- list(1:2, 3, 4, 5)
saveRDS(gaps, "gaps.rds")
saveRDS(network(shapes$incidence, matrix.type = "bipartite", ignore.eval = FALSE, names.eval = "weight"), "modes.rds")
saveRDS(igraph::graph_from_incidence_matrix(shapes$incidence, weighted = TRUE), "types.rds")
hyper <- network.initialize(3, hyper = TRUE)
add.edge(hyper, 1:2, 3)
saveRDS(hyper, "hyper.rds")

schools <- list(
  north = list(ties = unname(cells), pupils = data.frame(grade = 9:12, club = c("a", "b", "a", "b"))),
  south = list(ties = t(cells), pupils = data.frame(grade = 5:8, club = "c"))
)
save(schools, file = "schools.RData")
drinks <- matrix(1:8, 4, dimnames = list(people, c("t1", "t2")))
smokes <- drinks * 10
height <- c(Dan = 180, Ann = 170, Bob = 160, "Zoë" = 150)
save(actors, drinks, smokes, height, cells, file = "study.RData", compress = FALSE)

# All that a workspace may hold, before the one thing that is wanted.
compiled <- compiler::cmpfun(function(x, ...) { for (i in x) if (i) cat("ran", file = "ran"); function(y) y + x })
place <- new.env()
place$self <- place
delayedAssign("promise", cat("ran", file = "ran"), assign.env = place)
setClass("Thing", representation(size = "numeric"))
odds <- list(sum, `if`, quote(a + b), expression(1, x), y ~ x, 2i, as.raw(1:3), new("Thing", size = 1), stats::sd,
             asNamespace("stats"), globalenv(), emptyenv(), pairlist(a = 1), sort(c(3, 1)), NULL)
fit <- shapes$fit
results <- matrix(1:6, 2, dimnames = list(c("mean", "sd"), c("age", "size", "degree")))
save(compiled, place, odds, fit, results, graph, file = "workspace.RData", compress = FALSE)
save(compiled, place, odds, graph, file = "workspace.txt", ascii = TRUE)

survey <- data.frame(
  name = people, age = c(30L, NA, -25L, 60L), income = c(0.1, 1e10, NA, 151), since = actors$since,
  team = haven::labelled(c(1, 2, 2, NA), c(red = 1, "grün" = 2)),
  trust = haven::labelled(c(1, 4, 7, 2), c(low = 1, high = 7)),
  remarks_at_some_length = c(strrep("long é ", 400), "", "x", "007")
)
for (version in c(8, 10, 12)) haven::write_dta(survey[1:6], paste0(version, ".dta"), version = version)
for (version in 13:15) haven::write_dta(survey, paste0(version, ".dta"), version = version)
survey$age <- haven::labelled_spss(c(30, 99, -25, 60), na_values = 99)
survey$income <- haven::labelled_spss(c(0.1, 1e10, -95, 151), na_range = c(-99, -90))
for (compress in c("none", "byte", "zsav")) haven::write_sav(survey, paste0(compress, ".sav"), compress = compress)
saveRDS(survey, "survey.rds")
coded <- function(x) haven::labelled(as.integer(factor(x)), setNames(seq_along(unique(x)), sort(unique(x))))
ties <- data.frame(source = coded(advice$from), target = coded(advice$to), weight = advice$weight)
haven::write_dta(ties, "ties.dta")
haven::write_sav(ties, "ties.sav")

numbered <- cells
dimnames(numbered) <- list(11:14, 11:14)
reversed <- data.frame(age = c(60, 25, 41, 30), sex = c("m", "f", "m", "f"), row.names = 14:11)
save(numbered, reversed, file = "numbered.RData")
