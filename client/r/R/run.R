run <- function(study, out = character(), threads = NULL, state = NULL, progress = TRUE) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  document <- file.path(folder, "result.json")
  table <- file.path(folder, "result.csv")
  flags <- c(
    # With --json, the notes on how the data were read go where the progress does.
    "--json",
    "--out", document, table, absolute(out),
    if (!is.null(threads)) c("--threads", threads),
    if (!is.null(state)) c("--state", absolute(state))
  )
  call_command("run", study_file(study, folder), flags, progress)

  json <- jsonlite::read_json(document)
  result <- list(json = json, warnings = as.character(json$warnings), table = read_table(table))
  for (sentence in result$warnings) {
    warning(warningCondition(sentence, class = "stress_strength_warning"))
  }
  structure(result, class = "stress_strength_result")
}

replications <- function(study, scenario = NULL, progress = TRUE) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  table <- file.path(folder, "replications.csv")
  flags <- c("--out", table, if (!is.null(scenario)) c("--scenario", plain_text(scenario)))
  call_command("replications", study_file(study, folder), flags, progress)
  read_table(table, "failed")
}

as.data.frame.stress_strength_result <- function(x, ...) {
  as.data.frame(x$table, ...)
}

print.stress_strength_result <- function(x, ...) {
  print(x$table, ...)
  invisible(x)
}

new_folder <- function() {
  folder <- tempfile("stress-strength-")
  dir.create(folder)
  folder
}

# normalizePath() leaves a path relative if there is no such file yet.
absolute <- function(paths) {
  paths <- path.expand(as.character(paths))
  relative <- !grepl("^([/\\\\]|[A-Za-z]:)", paths)
  paths[relative] <- file.path(getwd(), paths[relative])
  paths
}
