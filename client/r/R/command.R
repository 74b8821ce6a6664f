bad_input <- 2L
progress_line <- "^( *[0-9]+%  |[0-9][^ ]* of [0-9]|Resuming from |Submitted as )"
# A file, a line and a problem. A fault in a data frame as a whole has no line.
located_line <- "^(frame-[0-9]+[.]csv|.+?(?=:[0-9]+: )):?([0-9]*): (.*)$"

# An orderly stop takes well under this, even on a busy machine.
stop_milliseconds <- 10000L

# Runs `stress-strength VERB STUDY FLAGS...` to its end. However this is left, the process has gone.
call_command <- function(verb, study, flags, progress) {
  show <- function(lines) {
    if (progress) {
      for (line in reworded(study, lines)) message(line)
    }
  }
  process <- processx::process$new(executable(), c(verb, study$path, flags), stderr = "|", encoding = "UTF-8")
  on.exit(stop_process(process))
  held <- follow(process, show)
  status <- process$get_exit_status()
  if (status == 0L) {
    return(show(held))
  }

  first <- grep(located_line, held, perl = TRUE)[1L]
  if (status == bad_input && !is.na(first)) {
    show(held[seq_len(first - 1L)])
    parts <- regmatches(held[first], regexec(located_line, held[first], perl = TRUE))[[1L]]
    problem <- paste(c(parts[4L], held[-seq_len(first)]), collapse = "\n")
    stop(located_error(study, parts[2L], as.integer(parts[3L]), problem))
  }
  if (length(held) == 0L) {
    held <- sprintf("stress-strength ended with exit code %d.", status)
  }
  problem <- paste(reworded(study, held), collapse = "\n")
  stop(if (status == bad_input) study_error(problem) else command_error(problem))
}

# Shows progress until the process ends. Returns the lines after the last of it, since they may belong to an error.
follow <- function(process, show) {
  held <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(-1L)
    for (line in grep("[^ ]", process$read_error_lines(), value = TRUE)) {
      held <- c(held, line)
      if (grepl(progress_line, line)) {
        show(held)
        held <- character()
      }
    }
  }
  process$wait()
  held
}

stop_process <- function(process) {
  on.exit(process$kill())
  if (process$is_alive()) {
    process$interrupt()
    process$wait(stop_milliseconds)
  }
}

executable <- function() {
  name <- Sys.getenv("STRESS_STRENGTH_COMMAND")
  name <- if (nzchar(name)) path.expand(name) else "stress-strength"
  found <- unname(Sys.which(name))
  if (!nzchar(found)) {
    stop(command_error(sprintf(
      "The command '%s' was not found. Put stress-strength on the PATH, or its path in STRESS_STRENGTH_COMMAND.", name
    )))
  }
  found
}

command_error <- function(message) {
  errorCondition(message, class = "stress_strength_command_error")
}
