check_frame <- function(frame, key) {
  refuse <- function(columns, problem) {
    if (any(columns)) {
      stop(study_error(sprintf("%s: the column '%s' %s", key, names(frame)[columns][1L], problem), path = key))
    }
  }
  nested <- vapply(frame, function(column) is.list(column) || NCOL(column) > 1L, NA)
  refuse(nested, "must be a vector. Give a Surv object as the data, by itself.")
  # With gaps in it, the command may take such a column for the values themselves.
  counts <- tolower(names(frame)) %in% c("failures", "survivors")
  refuse(counts & vapply(frame, anyNA, NA), "has a missing count. Write 0 for none.")
}

# A data frame as the lines of a data file.
csv_lines <- function(frame) {
  # The command would read a heading that is a number as a value.
  headings <- sub("^([-+.,0-9]+)$", "column \\1", as_utf8(names(frame)))
  columns <- unname(lapply(frame, csv_cells))
  c(paste(csv_quoted(headings), collapse = ","), do.call(paste, c(columns, sep = ",")))
}

# A missing cell is NA, since a blank value would be skipped unseen.
csv_cells <- function(column) {
  cells <- if (is.numeric(column)) plain_text(column) else csv_quoted(plain_text(column))
  replace(cells, is.na(column), "NA")
}

# Keeps each row to a line, so that a line's number tells its row.
csv_quoted <- function(text) {
  sprintf("\"%s\"", gsub("\"", "\"\"", gsub("[\r\n]", " ", text), fixed = TRUE))
}

# A survival::Surv object as the bounds between which each unit failed.
surv_frame <- function(surv, key) {
  type <- attr(surv, "type")
  columns <- as.data.frame(unclass(surv))
  if (!type %in% c("right", "left", "interval", "counting")) {
    stop(study_error(sprintf("%s has several kinds of event. Make its status 1 or 0.", key), path = key))
  }
  # In a file, a bound that is missing would be taken as open.
  missing <- which(rowSums(is.na(columns)) > 0L)
  if (length(missing) > 0L) {
    stop(study_error(sprintf("%s, row %d: a time or the status is NA.", key, missing[1L]), path = key))
  }

  # Surv codes an interval's status as 0 for a survivor, 1 for exact, 2 for left-censored and 3 for between two times.
  status <- if (type == "left") 2 - columns$status else columns$status
  time <- if (type == "counting") columns$stop else columns[[1L]]
  frame <- data.frame(from = replace(time, status == 2, -Inf), to = replace(time, status == 0, Inf))
  frame$to[status == 3] <- columns$time2[status == 3]
  frame$entry <- columns$start
  frame
}
