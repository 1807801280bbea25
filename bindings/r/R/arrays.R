# The commands about arrays. Further arguments are the long options of each.

gma <- function(runs, columns = NULL, levels = NULL, strength = NULL, ...) {
  call_program("gma", list(runs = runs, columns = columns, levels = levels, strength = strength, ...))
}

enumerate <- function(runs = NULL, columns = NULL, levels = NULL, strength = NULL, ...) {
  call_program("enumerate", list(runs = runs, columns = columns, levels = levels, strength = strength, ...))
}

analyze <- function(source, ...) call_program("analyze", list(...), source)

catalog_get <- function(runs, columns = NULL, levels = NULL, strength = NULL, ...) {
  call_program("catalog get", list(runs = runs, columns = columns, levels = levels, strength = strength, ...))
}

catalog_list <- function(runs = NULL, columns = NULL, levels = NULL, strength = NULL, ...) {
  options <- list(runs = runs, columns = columns, levels = levels, strength = strength, ...)
  as.data.frame(call_program("catalog list", options))
}
