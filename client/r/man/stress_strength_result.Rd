\name{stress_strength_result}
\alias{stress_strength_result}
\alias{as.data.frame.stress_strength_result}
\alias{print.stress_strength_result}
\title{The Result of a Study}
\description{
  \code{\link{run}} returns a list of this class. Its \code{json} is the command's whole result as nested lists, and its
  \code{warnings} are the sentences that a reader should see.
}
\usage{
\method{as.data.frame}{stress_strength_result}(x, ...)

\method{print}{stress_strength_result}(x, ...)
}
\arguments{
  \item{x}{A result.}
  \item{...}{Passed to the method for data frames.}
}
\value{
  \code{as.data.frame} gives the rows of the command's CSV, one for each figure. Names and labels stay text, and only an
  empty cell is \code{NA}. \code{print} shows those rows, and returns \code{x} invisibly.
}
