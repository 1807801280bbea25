\name{design}
\alias{design}
\alias{design_info}
\title{A Run Sheet for Your Factors}
\description{
Plans an experiment on an orthogonal array, in the fewest runs and in random order. A message says what is proved about it.
}
\usage{
design(factors = NULL, runs = NULL, levels = NULL, columns = NULL, strength = NULL, ...)

design_info(design)
}
\arguments{
  \item{factors}{a list with a name for each factor, and its levels or their number; or a file with a table of factors.}
  \item{runs}{the number of runs, without replicates and centre points. By default, the fewest.}
  \item{levels, columns}{in place of \code{factors}: the levels of all factors or of each, and the number of factors.}
  \item{strength}{2 by default. The resolution is one more.}
  \item{\dots}{further options of \command{oasolve design}, with underscores for hyphens: \code{blocks},
    \code{replicates}, \code{center_points}, \code{resolution}, \code{seed}, \code{report} and others.}
  \item{design}{a data frame from \code{design}.}
}
\value{
\code{design} gives a plain data frame, with the runs in the order in which to make them. Each factor is an R factor with
its levels in your order. With centre points the factors are numbers instead. Blocks are the factor \code{Block}.

\code{design_info} gives the program's whole answer, such as \code{gwp}, \code{status} and \code{seed}.
}
\seealso{\code{\link{analyze}}, \code{\link{oasolve}}}
\examples{
if (!inherits(try(oasolve_program(), silent = TRUE), "try-error")) {
  plan <- design(list(Speed = c("low", "high"), Temp = c(150, 175, 200), Tool = c("A", "B")), seed = 1)
  print(design_info(plan)$gwp)
  plan$Yield <- rnorm(nrow(plan))
  summary(aov(Yield ~ ., plan))
}
}
