\name{augment}
\alias{augment}
\title{A Follow-up Sheet}
\description{
Folds a run sheet over, or adds the factor of least aberration to it. The old rows and their responses stay as they are.
}
\usage{
augment(sheet, fold_over = FALSE, on = NULL, add_factor = NULL, ...)
}
\arguments{
  \item{sheet}{a data frame, or the name of a file.}
  \item{fold_over}{whether to add the runs with their levels reversed, as a new block.}
  \item{on}{the factors to reverse. By default, all.}
  \item{add_factor}{a list with a name for each new factor, and its levels or their number.}
  \item{\dots}{further options of \command{oasolve augment}, such as \code{select} and \code{seed}.}
}
\value{
A data frame like that of \code{\link{design}}. The responses of new runs are \code{NA}.
}
\examples{
if (!inherits(try(oasolve_program(), silent = TRUE), "try-error")) {
  plan <- design(columns = 7, seed = 1)
  plan$Yield <- rnorm(nrow(plan))
  augment(plan, fold_over = TRUE)
}
}
