# Run sheets, as data frames.

# Each as --factor takes it. That option ends the name at the first "=", so one in a name goes as a look-alike.
# It also reads typographic quotes as plain ones.
factor_words <- function(factors) {
  if (is.null(factors)) return(NULL)
  if (is.numeric(factors)) factors <- as.list(factors)
  if (!is.list(factors) || is.null(names(factors)) || !all(nzchar(names(factors)))) {
    stop("give the factors as a list with names, such as list(Speed = c(\"low\", \"high\"), Tool = 3)", call. = FALSE)
  }
  levels <- mapply(function(name, levels) {
    if (!is.atomic(levels) || anyNA(levels) || length(levels) < 2 - is.numeric(levels)) {
      stop("the factor ", name, " needs at least two levels, none of them NA, or else their number", call. = FALSE)
    }
    paste(quoted(gsub("[\u201c\u201d\uff02]", "\"", as_text(levels))), collapse = ",")
  }, names(factors), factors)
  paste0(gsub("[=\uff1d]", "\ua78a", as_text(names(factors))), "=", levels)
}

# `own` are the user's factors, which are the last of the sheet. They come back spelled exactly as they were given.
sheet_of <- function(answer, own = NULL) {
  header <- answer$sheet[1, ]
  columns <- lapply(seq_along(header), function(column) answer$sheet[-1, column])
  places <- match(answer$names, header)
  columns[-places] <- Map(other_column, header[-places], columns[-places])
  for (i in seq_along(places)) {
    cells <- columns[[places[i]]]
    labels <- shown <- answer$labels[[i]]
    given <- i - length(places) + length(own)
    if (given > 0) {
      header[places[i]] <- names(own)[given]
      if (length(own[[given]]) > 1) shown <- as_text(own[[given]])
      if (length(shown) != length(labels)) stop("the factor ", names(own)[given], " has an empty level", call. = FALSE)
    }
    # A centre point lies between the levels. As a third level it would make all factors aliased.
    columns[[places[i]]] <- if (all(cells %in% labels)) factor(shown[match(cells, labels)], shown) else numbers(cells)
  }
  names(columns) <- header
  columns[["Run"]] <- NULL  # The rows are numbered anyway, and y ~ . must not take it for a factor.
  message(paste(answer$notes, collapse = "\n"))
  structure(list2DF(columns), design_info = answer)
}

numbers <- function(cells) suppressWarnings(as.numeric(sub(",", ".", cells, fixed = TRUE)))

other_column <- function(name, cells) {
  groups <- name %in% c("Block", "WholePlot", "Replicate", "PtType")
  if (!groups && all(!is.na(numbers(cells)) | cells == "")) return(numbers(cells))
  levels <- unique(cells[cells != ""])
  factor(cells, levels[order(numbers(levels))])
}

design <- function(factors = NULL, runs = NULL, levels = NULL, columns = NULL, strength = NULL, ...) {
  from_file <- is.character(factors) && length(factors) == 1 && is.null(names(factors))
  given <- if (from_file) list(factors = factors) else list(factor = factor_words(factors))
  options <- c(given, list(runs = runs, levels = levels, columns = columns, strength = strength, ...))
  sheet_of(call_program("design", options), if (!from_file) factors)
}

design_info <- function(design) {
  info <- attr(design, "design_info", exact = TRUE)
  if (is.null(info)) stop("this data frame is not from design(); analyze() gives the figures of any", call. = FALSE)
  info
}

augment <- function(sheet, fold_over = FALSE, on = NULL, add_factor = NULL, ...) {
  options <- list(fold_over = fold_over, on = if (!is.null(on)) quoted(as_text(on)),
                  add_factor = factor_words(add_factor), ...)
  sheet_of(call_program("augment", options, sheet))
}
