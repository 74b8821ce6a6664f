# run() uses the real command: the one in STRESS_STRENGTH_COMMAND, or else on the PATH. These settings keep it away from
# the developer's own checkpoints and server.
folder <- withr::local_tempdir()
withr::local_dir(folder)
withr::local_envvar(XDG_DATA_HOME = folder, STRESS_STRENGTH_SERVER = NA)

simulation <- function(replications = 50, ...) {
  side <- function(rate) list(parameters = c(rate = rate), plan = list(units = 10))
  model <- list(family = "exponential")
  list(model = model, replications = replications, methods = "mle", strength = side(1), stress = side(4), ...)
}

analysis <- function(strength, stress = 1:3) {
  list(model = list(family = "exponential"), strength = list(data = strength), stress = list(data = stress))
}

test_that("the data frame has the rows of the CSV, and labels stay text", {
  labels <- c("=1+1", "<b>50%_x", "NA", "007", "\u00e9, \"q\"")
  axes <- list(data.frame(stress.plan.units = 5:9, label = labels), list(level = 0.9))

  result <- run(simulation(name = "007", vary = axes), out = "own.csv", threads = 1, progress = FALSE)

  table <- as.data.frame(result)
  own <- read.csv("own.csv", check.names = FALSE)
  expect_named(table, names(own))
  expect_equal(table$value, own$value)
  mse <- table[table$measure == "mse", ]
  expect_identical(mse$value[1], result$json$scenarios[[1]]$methods$mle$mse$value)
  expect_identical(mse$label, c("'=1+1", labels[-1]))
  expect_identical(mse$study, rep("007", 5))
  expect_identical(mse$level, rep(0.9, 5))
  expect_output(print(result), "coverage")
})

test_that("replications are those of the chosen scenario", {
  study <- simulation(vary = list(list(stress.parameters.rate = c(4, 3), label = c("1", "007"))))

  rows <- replications(study, 1, progress = FALSE)

  expect_equal(rows$replication, 0:49)
  expect_identical(unique(rows$label), "007")
  expect_equal(unique(rows$trueR), 3 / (1 + 3))
  expect_identical(unique(rows$failed), NA_character_)
})

test_that("vectors and Surv objects arrive with every digit, and the result's warnings are R's", {
  values <- c(0.1 + 0.2, pi, 1e-7 / 3)
  study <- c(analysis(survival::Surv(values, c(1, 1, 0)), values / 2), methods = "mle")

  seen <- evaluate_promise(run(study))

  result <- seen$result
  expect_match(seen$warnings, "only 2 failures", all = FALSE)
  expect_identical(seen$warnings, result$warnings)
  expect_match(seen$messages[1], "^Read strength from the data frame: 2 failures and 1 survivor")
  strengths <- vapply(result$json$study$strength$data, function(row) if (is.list(row)) row$value else row, 0)
  expect_identical(sort(strengths), sort(values))
  expect_identical(unlist(result$json$study$stress$data), values / 2)
  # Each rate is failures over total time: 2 / T and 3 / (T / 2). So R is 6 / (2 + 6).
  expect_equal(result$json$methods$mle$estimate, 0.75)
})

test_that("an error in a file keeps its line", {
  writeLines(c("model: {family: exponential}", "strength: {data: [1, 2]}", "stress: {dta: [1, 2]}"), "bad.yaml")

  error <- expect_error(run("bad.yaml"), "^bad.yaml:3: 'dta' is not a key", class = "stress_strength_study_error")

  expect_identical(error[c("file", "line", "path")], list(file = "bad.yaml", line = 3L, path = NULL))
})

test_that("an error in a list names its key", {
  error <- expect_error(run(analysis(c(1, NA))), "is 'NA'", class = "stress_strength_study_error")
  expect_identical(error[c("file", "line", "path")], list(file = NULL, line = NULL, path = "strength.data[1]"))

  error <- expect_error(run(analysis(data.frame(load = c(1, NA, 2, 3)))), "^strength.data, row 2: .*'NA'")
  expect_identical(error$path, "strength.data")

  expect_error(run(analysis(data.frame(value = 1:2, survivors = c(NA, 3)))), "'survivors' has a missing count")
})

test_that("a missing command says how to mend it", {
  withr::local_envvar(STRESS_STRENGTH_COMMAND = "./absent")

  expect_error(run(simulation()), "STRESS_STRENGTH_COMMAND", class = "stress_strength_command_error")
})

test_that("an interrupt leaves a checkpoint and no process", {
  children <- list()
  interrupt <- function(progress) {
    children <<- ps::ps_children(ps::ps_handle())
    ps::ps_interrupt(ps::ps_handle())
    Sys.sleep(10)
    stop("The interrupt did not arrive.")
  }

  outcome <- tryCatch(
    withCallingHandlers(run(simulation(1e10), threads = 1, state = "state"), message = interrupt),
    interrupt = function(condition) "interrupted"
  )

  expect_identical(outcome, "interrupted")
  expect_identical(vapply(children, ps::ps_is_running, NA), FALSE)
  expect_length(list.files("state/runs"), 1)
})
