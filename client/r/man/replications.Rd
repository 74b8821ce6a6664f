\name{replications}
\alias{replications}
\title{Each Replication of a Simulation}
\description{
  Computes a simulation's single answers on this machine, on the same samples as \code{\link{run}} uses.
}
\usage{
replications(study, scenario = NULL, progress = TRUE)
}
\arguments{
  \item{study}{A simulation, in any form that \code{\link{run}} takes.}
  \item{scenario}{The one scenario wanted, counted from 0 as in a result's data frame. By default, all of them.}
  \item{progress}{Whether to pass on the command's progress as messages.}
}
\value{
  A data frame with a row for each replication and method. Where the method had no answer, \code{failed} gives the
  reason; elsewhere it is \code{NA}. Errors are those of \code{\link{run}}.
}
\examples{
\dontrun{
# This needs the stress-strength command, and a simulation in study.yaml.
rows <- replications("study.yaml", 0)
hist(rows$estimate[rows$method == "mle"])
}
}
