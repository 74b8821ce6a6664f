# These hold the user's own names or the command's sentences, which are text even if they look like numbers.
text_columns <- c("study", "label", "method", "target", "measure", "reason")

# Reads a CSV that the command wrote. Only an empty cell is missing.
read_table <- function(file, more_text_columns = character()) {
  table <- utils::read.csv(file, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
  others <- !names(table) %in% c(text_columns, more_text_columns)
  table[others] <- lapply(table[others], typed)
  table
}

typed <- function(cells) {
  given <- !is.na(cells)
  if (all(grepl("^-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$", cells[given], perl = TRUE))) {
    replace(rep(NA_real_, length(cells)), given, parse_numbers(cells[given]))
  } else if (all(cells[given] %in% c("true", "false", "TRUE", "FALSE"))) {
    as.logical(cells)
  } else {
    cells
  }
}

# as.numeric() can miss the nearest double by its last bit; jsonlite does not.
parse_numbers <- function(text) {
  as.double(jsonlite::parse_json(paste0("[", paste(text, collapse = ","), "]")))
}
