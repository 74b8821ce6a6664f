# The study as a file that the command can read: the user's own, or a list written as JSON into `folder`. For a list,
# `keys` gives the key on each line, and `frames` the key of each data frame by the name of the file that holds it.
study_file <- function(study, folder) {
  if (is.character(study) && length(study) == 1L) {
    return(list(path = sub("^-", "./-", path.expand(study))))
  }
  if (!is.list(study) || is.null(names(study))) {
    stop(study_error("A study must be the path of a file, or a list with names."))
  }

  frames <- new.env()
  save_frame <- function(frame, key) {
    name <- sprintf("frame-%d.csv", length(frames))
    key <- sub("[.]file$", "", key)
    assign(name, key, envir = frames)
    check_frame(frame, key)
    write_utf8(csv_lines(frame), file.path(folder, name))
    name
  }
  lines <- json_lines(study, "", save_frame)
  path <- file.path(folder, "study.json")
  write_utf8(lines, path)
  list(path = path, keys = names(lines), frames = as.list(frames))
}

write_utf8 <- function(lines, path) {
  writeLines(as_utf8(lines), path, useBytes = TRUE)
}

# In the C locale, enc2utf8() would spell out the bytes of text that is already UTF-8.
as_utf8 <- function(text) {
  unmarked <- Encoding(text) == "unknown" & validUTF8(text)
  text[unmarked] <- iconv(text[unmarked], "UTF-8", "UTF-8")
  enc2utf8(text)
}

# The text without the names of the files that stand in for data frames.
reworded <- function(study, text) {
  for (name in names(study$frames)) {
    text <- gsub(name, "the data frame", text, fixed = TRUE)
  }
  text
}

# The error for a fault that the command found at a line, or in a data frame as a whole.
located_error <- function(study, file, line, problem) {
  problem <- reworded(study, problem)
  if (file %in% names(study$frames)) {
    key <- study$frames[[file]]
    where <- if (isTRUE(line > 1L)) sprintf("%s, row %d", key, line - 1L) else key # Line 1 holds the headings.
    study_error(paste0(where, ": ", problem), path = key)
  } else if (file == study$path && !is.null(study$keys)) {
    key <- study$keys[line]
    named <- grepl(key, problem, fixed = TRUE)
    study_error(if (named) problem else paste0(key, ": ", problem), path = if (nzchar(key)) key)
  } else {
    study_error(sprintf("%s:%d: %s", file, line, problem), file = file, line = line)
  }
}

study_error <- function(message, file = NULL, line = NULL, path = NULL) {
  errorCondition(message, file = file, line = line, path = path, class = "stress_strength_study_error")
}
