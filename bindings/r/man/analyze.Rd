\name{analyze}
\alias{analyze}
\title{The Figures of Given Designs}
\description{
Gives the strength, the generalized word length pattern, the resolution and other figures of each array. Responses and
columns such as \code{Block} are recognised, and are not taken for factors.
}
\usage{
analyze(source, ...)
}
\arguments{
  \item{source}{a data frame, a matrix, the name of a file, an answer that has arrays, or a list of these.}
  \item{\dots}{further options of \command{oasolve analyze}, such as \code{select}, \code{sort} or \code{report}.}
}
\value{
An answer, as \code{\link{oasolve}} describes it. Its \code{arrays} has the figures of each array.
}
\examples{
if (!inherits(try(oasolve_program(), silent = TRUE), "try-error")) {
  analyze(npk, select = c("N", "P", "K"))
}
}
