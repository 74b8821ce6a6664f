as_json <- function(...) {
  paste(json_lines(list(...), "", save_frame = NULL), collapse = "")
}

test_that("a vector of one is a list only where the study needs one", {
  expect_identical(as_json(methods = "mle", seed = 1), r'({"methods": ["mle"],"seed": 1})')
  expect_identical(as_json(model = list(shared = "shape")), r'({"model": {"shared": ["shape"]}})')
  expect_identical(as_json(stress = list(data = c(a = 2), plan = list())), r'({"stress": {"data": [2],"plan": {}}})')
  expect_identical(as_json(stress = list(data = list(1:2, 3))), r'({"stress": {"data": [[1,2],[3]]}})')
  expect_identical(as_json(model = list(family = I("normal"))), r'({"model": {"family": ["normal"]}})')
})

test_that("an axis is a list, and its values have the shape of their path", {
  expect_identical(
    as_json(vary = list(list(stress.plan.removals = list("even", 4, NULL)), list(stress.plan.removals = "last"))),
    r'({"vary": [{"stress.plan.removals": ["even",[4],null]},{"stress.plan.removals": ["last"]}]})'
  )
})

test_that("a data file is found from the working folder", {
  expect_identical(as_json(stress = list(data = "a.csv")), sprintf(r'({"stress": {"data": "%s/a.csv"}})', getwd()))
})

test_that("numbers are as short as their digits allow, and the rest are text", {
  expect_identical(
    as_json(x = c(0.1, 0.1 + 0.2, 1e10, Inf, -Inf, NaN, NA)),
    r'({"x": [0.1,0.30000000000000004,10000000000,"inf","-inf","NaN","NA"]})'
  )
})

test_that("each kind of Surv becomes bounds", {
  rows <- function(...) csv_lines(surv_frame(survival::Surv(...), "stress.data"))[-1]

  expect_identical(rows(1:2, 1:0), c("1,1", "2,inf"))
  expect_identical(rows(1:2, 1:0, type = "left"), c("1,1", "-inf,2"))
  expect_identical(rows(c(1, 2, NA, 4), c(1, NA, 3, 5), type = "interval2"), c("1,1", "2,inf", "-inf,3", "4,5"))
  expect_identical(rows(1:2, 3:4, 1:0), c("3,3,1", "4,inf,2"))
  expect_error(rows(c(1, NA), 1:0), "stress.data, row 2", class = "stress_strength_study_error")
})
