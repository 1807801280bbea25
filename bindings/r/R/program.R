# Finds and runs the program.

oasolve_program <- function() {
  wanted <- getOption("oasolve.program", Sys.getenv("OASOLVE_PROGRAM"))
  if (!nzchar(wanted)) wanted <- "oasolve"
  path <- path.expand(wanted)
  if (basename(path) == path) {
    path <- file.path(c(strsplit(Sys.getenv("PATH"), .Platform$path.sep)[[1]], path.expand("~/.local/bin")), path)
  }
  path <- path[file.access(path, 1) == 0 & !dir.exists(path)]
  if (length(path) == 0) {
    stop("cannot find the program '", wanted, "', which this package runs. To get it, either\n",
         "  - install the Python wheel of oasolve, which needs no compiler: pip install oasolve-*.whl; or\n",
         "  - in a checkout of oasolve, run scripts/build and then cmake --install build/release --prefix ~/.local\n",
         "If it is not on the PATH, say where it is: options(oasolve.program = \"/path/to/oasolve\")", call. = FALSE)
  }
  path[1]
}

# Without an exponent, and with a decimal point whatever the user's options say.
as_text <- function(values) {
  if (is.numeric(values)) {
    return(vapply(values, format, "", digits = 15, scientific = FALSE, decimal.mark = ".", USE.NAMES = FALSE))
  }
  text <- as.character(values)
  # In the C locale, text from a UTF-8 script has no known encoding, and converting it would spoil it.
  if (!l10n_info()$`Latin-1`) Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  enc2utf8(text)
}

quoted <- function(text) paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")

# The options that are given once for each value. Any other takes its values with commas between them.
repeated_options <- c("factor", "add_factor", "response", "constraint", "propagator", "from")
file_options <- c("output", "out", "report", "factors", "from", "certificate")

option_words <- function(name, value) {
  option <- paste0("--", gsub("_", "-", name, fixed = TRUE))
  if (!is.null(value) && (!is.atomic(value) || anyNA(value))) {
    stop(name, " takes numbers, texts, TRUE or FALSE, and no NA", call. = FALSE)
  }
  if (name == "header" && is.logical(value)) value <- if (value) "yes" else "no"
  if (length(value) == 0 || isFALSE(value)) return(character())
  if (isTRUE(value)) return(option)
  text <- as_text(if (name %in% file_options) path.expand(value) else value)
  if (!all(nzchar(text))) stop(name, " is empty; give it a value or leave it out", call. = FALSE)
  paste0(option, "=", if (name %in% repeated_options) text else paste(text, collapse = ","))
}

# The program's messages name its options. --min-j becomes min_j, and -N 12 becomes runs = 12.
in_arguments <- function(lines) {
  letters <- c("-N" = "runs", "-k" = "columns", "-s" = "levels", "-t" = "strength", "-o" = "output")
  lines <- sub("; see 'oasolve [a-z -]*--help'$", "", sub("^oasolve: ", "", lines))
  found <- gregexpr("(?<![^\\s(])(--[a-z][a-z-]*|-[Nksto])\\b( \\d+\\b(?![,^]\\d))?", lines, perl = TRUE)
  regmatches(lines, found) <- lapply(regmatches(lines, found), function(options) {
    name <- sub(" .*", "", options)
    value <- sub(" ", " = ", substring(options, nchar(name) + 1))
    paste0(ifelse(name %in% names(letters), letters[name], gsub("-", "_", sub("^--", "", name))), value)
  })
  lines
}

# R starts programs through a shell. So the words go into a file, and the shell sees only the name of that.
run_program <- function(words) {
  files <- tempfile(c("words", "output", "notes"))
  on.exit(unlink(files))
  writeBin(unlist(lapply(words, function(word) c(charToRaw(word), as.raw(0)))), files[1])
  status <- system2(oasolve_program(), shQuote(paste0("@", files[1])), stdout = files[2], stderr = files[3])
  read <- function(file) readLines(file, warn = FALSE, encoding = "UTF-8")
  notes <- iconv(read(files[3]), "UTF-8", "UTF-8", sub = "?")
  list(status = status, output = paste(read(files[2]), collapse = "\n"), notes = in_arguments(notes))
}

# A file stays a file. Anything else is written to one in the folder.
as_files <- function(source, folder) {
  if (is.character(source) && !is.matrix(source)) return(normalizePath(source, mustWork = FALSE))
  if (inherits(source, "oasolve_answer")) {
    source <- if (is.null(source[["array"]])) lapply(source[["results"]], `[[`, "array") else source[["array"]]
  }
  if (is.list(source) && !is.data.frame(source)) return(unlist(lapply(source, as_files, folder)))
  if (is.null(source)) return(character())
  if (length(dim(source)) != 2 || any(dim(source) == 0)) {
    stop("arrays are given as data frames, matrices or names of files, with a row for each run", call. = FALSE)
  }
  dir.create(folder, showWarnings = FALSE)
  file <- file.path(folder, paste0("array", length(dir(folder)) + 1, ".csv"))
  header <- if (is.null(colnames(source))) paste0("X", seq_len(ncol(source))) else as_text(colnames(source))
  columns <- if (is.data.frame(source)) unclass(source) else asplit(source, 2)
  cells <- lapply(columns, function(column) quoted(ifelse(is.na(column), "", as_text(column))))
  lines <- c(paste(quoted(header), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
  writeLines(lines, file, useBytes = TRUE)
  file
}

oasolve <- function(command, source = NULL, ...) call_program(command, list(...), source)

call_program <- function(command, options, source = NULL) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    stop("name each further argument after its option, as in time_limit = 60", call. = FALSE)
  }
  folder <- tempfile("arrays")
  on.exit(unlink(folder, recursive = TRUE))
  if (!is.null(options[["from"]])) options[["from"]] <- as_files(options[["from"]], folder)
  words <- c(strsplit(command, " ", fixed = TRUE)[[1]], as_files(source, folder),
             unlist(Map(option_words, names(options), options)), "--json")
  run <- run_program(words)
  notes <- gsub(paste0(folder, "/"), "", run$notes, fixed = TRUE)
  # With status 3 the program may still have an answer, which then says that it is incomplete.
  if (!run$status %in% c(0, 3) || !nzchar(run$output)) {
    stop(if (length(notes) > 0) paste(notes, collapse = "\n") else paste("oasolve ended with status", run$status),
         call. = FALSE)
  }
  answer <- answer_of(gsub(paste0(folder, "/"), "", run$output, fixed = TRUE), notes)
  if (run$status == 3) warning(paste(c("the answer is incomplete", notes), collapse = "\n"), call. = FALSE)
  for (note in grep("^warning: ", notes, value = TRUE)) warning(sub("^warning: ", "", note), call. = FALSE)
  answer
}
