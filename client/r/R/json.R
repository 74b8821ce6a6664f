sample_data <- "^(strength|stress|samples[.].+)[.]data"

# R has no scalars, so only the key can tell a list of one from a single value.
list_keys <- c(
  paste0(sample_data, "$"),
  "^(methods|model[.]shared|table[.](rows|columns|measures))$",
  "[.]plan[.](.+[.])?(removals|ranks|inspections)$",
  "^vary(\\[[0-9]+\\][.][^[]+)?$"
)

# JSON as lines that are named by their keys. Each value starts a line, so a line's number tells its key.
json_lines <- function(value, key, save_frame) {
  value <- plain(value, key, save_frame)
  if (is.null(value)) {
    return(structure("null", names = key))
  }
  if (!is.atomic(value) && !is.list(value)) {
    problem <- sprintf("%s is a %s, but must be a vector, a list or a data frame.", key, class(value)[1L])
    stop(study_error(problem, path = key))
  }
  switch(shape(value, key),
    scalar = structure(json_scalars(value), names = key),
    list = enclosed(value, key, sprintf("%s[%d]", key, seq_along(value) - 1L), "", c("[", "]"), save_frame),
    mapping = {
      keys <- if (nzchar(key)) sprintf("%s.%s", key, names(value)) else names(value)
      enclosed(value, key, keys, paste0(json_scalars(names(value)), ": "), c("{", "}"), save_frame)
    }
  )
}

enclosed <- function(members, key, keys, labels, brackets, save_frame) {
  starts <- paste0(ifelse(seq_along(members) > 1L, ",", ""), labels)
  inner <- if (length(members) == 0L) {
    character()
  } else if (is.atomic(members)) {
    structure(paste0(starts, json_scalars(members)), names = keys)
  } else {
    unlist(lapply(seq_along(members), function(i) {
      lines <- json_lines(members[[i]], keys[i], save_frame)
      replace(lines, 1L, paste0(starts[i], lines[1L]))
    }))
  }
  c(structure(brackets[1L], names = key), inner, structure(brackets[2L], names = key))
}

# A sample's data in a form that JSON can hold. Any other value is returned as it is.
plain <- function(value, key, save_frame) {
  if (!grepl(paste0(sample_data, "([.]file)?$"), key)) {
    value
  } else if (inherits(value, "Surv")) {
    save_frame(surv_frame(value, key), key)
  } else if (is.data.frame(value)) {
    save_frame(value, key)
  } else if (is.character(value) && length(value) == 1L) {
    # The command would look for the file beside the study, which is in a temporary folder.
    absolute(value)
  } else {
    with_blocks(value)
  }
}

# Beside a block of several failures or none, a single number is a block of one and not a row.
with_blocks <- function(data) {
  if (is.list(data) && is.null(names(data)) && all(vapply(data, is.numeric, NA)) && any(lengths(data) != 1L)) {
    lapply(data, I)
  } else {
    data
  }
}

shape <- function(value, key) {
  if (is.list(value)) {
    empty_mapping <- length(value) == 0L && !wants_list(value, key)
    if (!is.null(names(value)) || empty_mapping) "mapping" else "list"
  } else if (inherits(value, "AsIs") || wants_list(value, key)) {
    "list"
  } else if (!is.null(names(value))) {
    "mapping"
  } else {
    if (length(value) == 1L) "scalar" else "list"
  }
}

wants_list <- function(value, key) {
  # One of an axis's values has the shape of the path that it is put at.
  key <- sub("^vary\\[[0-9]+\\][.]([^[]+)\\[[0-9]+\\]", "\\1", key)
  grepl(paste(list_keys, collapse = "|"), key) && (startsWith(key, "vary") || !stands_alone(value, key))
}

# The name of a file, or a word such as "even", takes the place of a whole list.
stands_alone <- function(value, key) {
  is_word <- length(value) == 1L && (is.character(value) || is.factor(value))
  is_word && (endsWith(key, ".data") || endsWith(key, ".removals") && !grepl("[0-9]", value))
}

# What is not a finite number goes as text: inf is the end of a range, and the command refuses the rest.
json_scalars <- function(values) {
  text <- plain_text(values)
  quoted <- if (is.numeric(values) || is.logical(values)) !is.finite(values) else rep(TRUE, length(text))
  text[quoted] <- vapply(text[quoted], jsonlite::toJSON, "", auto_unbox = TRUE)
  text
}

plain_text <- function(values) {
  text <- if (is.numeric(values)) number_text(as.double(values)) else as_utf8(as.character(values))
  text <- if (is.logical(values)) tolower(text) else text
  replace(text, is.na(text), "NA")
}

# Seventeen digits always give the same double back. Fifteen are used where they do too, so that 0.1 stays 0.1.
number_text <- function(numbers) {
  text <- sub("Inf", "inf", sprintf("%.15g", numbers), fixed = TRUE)
  finite <- which(is.finite(numbers))
  inexact <- finite[parse_numbers(text[finite]) != numbers[finite]]
  replace(text, inexact, sprintf("%.17g", numbers[inexact]))
}
