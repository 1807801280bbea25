\name{gma}
\alias{gma}
\alias{enumerate}
\alias{catalog_get}
\alias{catalog_list}
\title{The Best Array of a Size, and All Its Classes}
\description{
\code{gma} finds the array of generalized minimum aberration, and proves it best. Without a \code{time_limit} it goes on
until that is settled. \code{enumerate} counts the isomorphism classes for each number of columns. \code{catalog_get}
and \code{catalog_list} look up the best arrays that are known.
}
\usage{
gma(runs, columns = NULL, levels = NULL, strength = NULL, ...)

enumerate(runs = NULL, columns = NULL, levels = NULL, strength = NULL, ...)

catalog_get(runs, columns = NULL, levels = NULL, strength = NULL, ...)

catalog_list(runs = NULL, columns = NULL, levels = NULL, strength = NULL, ...)
}
\arguments{
  \item{runs, columns}{the size of the arrays.}
  \item{levels}{one number for all columns (2 by default), one for each, or a text such as \code{"3,2^4"}.}
  \item{strength}{2 by default.}
  \item{\dots}{further options of the command, with underscores for hyphens, such as \code{time_limit} or \code{min_j}.}
}
\value{
\code{catalog_list} gives a data frame with a row for each entry. The others give an answer, as \code{\link{oasolve}}
describes it.
}
\examples{
if (!inherits(try(oasolve_program(), silent = TRUE), "try-error")) {
  best <- gma(runs = 28, columns = 12)
  print(best$status)
  print(head(as.data.frame(best)))
  print(enumerate(runs = 20, columns = 7))
  catalog_list(runs = 18)[c("levels", "status", "A3")]
}
}
