\name{run}
\alias{run}
\title{Run a Study}
\description{
  Runs an analysis, a simulation or an exact calculation of
  \eqn{R = P(stress < strength)} with the \command{stress-strength} command.
}
\usage{
run(study, out = character(), threads = NULL, state = NULL, progress = TRUE)
}
\arguments{
  \item{study}{The path of a YAML or JSON file, or a named list with the same keys.}
  \item{out}{Paths of reports to write as well, each ending in \file{.json}, \file{.csv}, \file{.md}, \file{.tex} or
    \file{.html}.}
  \item{threads}{How many threads to compute on. By default, one for each core.}
  \item{state}{The folder for checkpoints, in place of the command's own.}
  \item{progress}{Whether to pass on the command's progress as messages.}
}
\details{
  The command is the one in the environment variable \env{STRESS_STRENGTH_COMMAND}, or else the one on the \env{PATH}.
  If \env{STRESS_STRENGTH_SERVER} is set, the study runs on that server, with the token in \env{STRESS_STRENGTH_TOKEN}.

  An interrupt stops the command, and the same call then resumes the work. A study on a server goes on there.
}
\section{A study as a list}{
  A list or a vector with names is a mapping, and one without is a list. A vector of length one is a list where the
  study needs one, as in \code{methods = "mle"}; \code{\link{I}} makes it a list anywhere.

  A sample's \code{data} is a numeric vector, a data frame, a \code{survival::Surv} object or the path of a file. A data
  frame is read as a data file with the same columns would be. Numbers keep every digit, and a missing value is an error.
}
\section{Conditions}{
  \describe{
    \item{\code{stress_strength_study_error}}{The study or its data cannot be used. The condition's \code{file} and
      \code{line} say where the fault is in a file. Its \code{path} says where it is in a list, with positions counted
      from 0, as in \code{"strength.data[0]"}. Those that do not apply are \code{NULL}.}
    \item{\code{stress_strength_command_error}}{The command is missing, or failed for another reason.}
    \item{\code{stress_strength_warning}}{One of the result's warnings.}
  }
}
\value{
  A \code{\link{stress_strength_result}}.
}
\examples{
study <- list(
  model = list(family = "exponential"),
  strength = list(data = c(5.1, 7.4, 9.8, 12.5)),
  stress = list(data = c(1.2, 2.9, 3.4)),
  methods = "exact"
)
\dontrun{
# This needs the stress-strength command.
result <- run(study)
as.data.frame(result)
}
}
