\name{oasolve}
\alias{oasolve}
\alias{oasolve_program}
\alias{as.data.frame.oasolve_answer}
\alias{print.oasolve_answer}
\title{Run Any Command of the Program}
\description{
\code{oasolve} runs a command that has the option \option{--json}, and reads its answer. \code{oasolve_program} finds the
program: by the option \code{oasolve.program}, by the environment variable \env{OASOLVE_PROGRAM}, on the \env{PATH}, or
in \file{~/.local/bin}. If there is none, its error says how to get it.
}
\usage{
oasolve(command, source = NULL, ...)

oasolve_program()

\method{as.data.frame}{oasolve_answer}(x, ...)

\method{print}{oasolve_answer}(x, ...)
}
\arguments{
  \item{command}{such as \code{"classify"} or \code{"search exchange"}.}
  \item{source}{the command's files or folders. Data frames and matrices may stand for files.}
  \item{\dots}{the command's long options, with underscores for hyphens. \code{TRUE} gives a flag.}
  \item{x}{an answer.}
}
\value{
An answer is a list with the keys of the JSON, and with the program's \code{notes}. An \code{array} is a matrix with a
row for each run. Integers of more than 15 digits come as texts, so that they stay exact.

\code{as.data.frame} gives the table of figures if the answer lists results, and otherwise its array as a data frame of
factors.

Bad input and a failed check are errors. An incomplete answer comes with a warning.
}
\examples{
if (!inherits(try(oasolve_program(), silent = TRUE), "try-error")) {
  array <- gma(12, 5)$array
  oasolve("classify", list(array, 1 - array))$isomorphic
}
}
