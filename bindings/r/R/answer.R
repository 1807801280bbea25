# From the program's JSON to R's vectors, matrices and data frames.

answer_of <- function(json, notes) {
  # A double holds only 15 digits for certain, so longer integers become texts.
  skip_texts <- "\"(?:[^\"\\\\]++|\\\\.)*+\"(*SKIP)(*FAIL)|"
  json <- gsub(paste0(skip_texts, "(?<=[\\[,:])(\\d{16,})(?=[\\],}])"), "\"\\1\"", json, perl = TRUE)
  answer <- simplified(jsonlite::parse_json(json))
  answer$notes <- notes
  structure(answer, class = "oasolve_answer")
}

is_scalar <- function(value) is.atomic(value) && length(value) == 1

simplified <- function(value, key = "") {
  if (!is.list(value)) return(value)
  if (!is.null(names(value))) return(Map(simplified, value, names(value)))
  if (length(value) == 0) return(value)
  if (key %in% c("array", "sheet")) return(do.call(rbind, lapply(value, unlist)))
  if (!all(vapply(value, is_scalar, NA))) return(lapply(value, simplified))
  if (any(vapply(value, is.character, NA))) vapply(value, as_text, "") else unlist(value)
}

rows_key <- function(answer) {
  Find(function(key) is.list(answer[[key]]), c("results", "arrays", "entries", "sizes", "constraints"))
}

# What fits in a cell, and the pattern as A1, A2, ...
row_of <- function(record) {
  row <- Filter(is_scalar, record[setdiff(names(record), c("gwp", "scaled_gwp", "names", "assumes", "schema"))])
  if (is.numeric(record[["levels"]])) {
    same <- rle(record[["levels"]])
    row$levels <- paste0(same$values, ifelse(same$lengths > 1, paste0("^", same$lengths), ""), collapse = ",")
  }
  row[sprintf("A%d", seq_along(record[["gwp"]]))] <- as.list(record[["gwp"]])
  row
}

table_of <- function(records) {
  rows <- lapply(records, row_of)
  keys <- unique(unlist(lapply(rows, names)))
  column <- function(key) simplified(lapply(rows, function(row) if (is.null(row[[key]])) NA else row[[key]]))
  list2DF(sapply(keys, column, simplify = FALSE))
}

as.data.frame.oasolve_answer <- function(x, ...) {
  key <- rows_key(x)
  if (!is.null(key)) return(table_of(x[[key]]))
  array <- x[["array"]]
  if (is.null(array)) stop("this answer has no array", call. = FALSE)
  columns <- lapply(seq_len(ncol(array)), function(column) factor(array[, column]))
  names(columns) <- if (ncol(array) <= 26) LETTERS[seq_len(ncol(array))] else paste0("X", seq_len(ncol(array)))
  list2DF(columns)
}

print.oasolve_answer <- function(x, ...) {
  key <- rows_key(x)
  for (name in setdiff(names(x), c("schema", "scaled_gwp", "notes"))) {
    value <- x[[name]]
    if (is.matrix(value)) {
      cat(name, ": ", nrow(value), " by ", ncol(value), "\n", sep = "")
    } else if (is.atomic(value) && length(value) > 0) {
      cat(name, ": ", paste(if (is.double(value)) signif(value, 6) else value, collapse = " "), "\n", sep = "")
    }
  }
  if (!is.null(key)) {
    table <- table_of(x[[key]])
    pattern <- grep("^A[0-9]+$", names(table), value = TRUE)
    shown <- utils::head(Filter(function(name) any(table[[name]] != 0, na.rm = TRUE), pattern), 4)
    print(table[setdiff(names(table), c(setdiff(pattern, shown), "how", "command", "confirmed", "cost"))],
          row.names = FALSE, ...)
  }
  writeLines(x[["notes"]])
  invisible(x)
}
