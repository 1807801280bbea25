test_that("gma gives the array and its pattern", {
  best <- gma(12, 5)
  expect_identical(best$status, "proved")
  expect_equal(best$scaled_gwp, c(0, 0, 160, 80, 0))
  expect_equal(crossprod(2 * best$array - 1), 12 * diag(5))
  expect_identical(unname(sapply(as.data.frame(best), as.integer)) - 1L, best$array)
  expect_output(print(best), "status: proved")
  expect_error(as.data.frame(gma(12, 12)), "no array")
})

test_that("enumerate gives a table", {
  table <- as.data.frame(enumerate(20, min_j = TRUE, audit = FALSE))
  expect_equal(table$classes, c(1, 2, 4, 13, 21, 6, 2, 1, 0))
  expect_equal(table$A3, c(choose(3:10, 3) / 25, NA))
  expect_output(print(enumerate(12, levels = "3,2^4")), "classes")
  expect_equal(enumerate(from = gma(12, 4), columns = 5)$results[[1]]$classes, 2)
})

test_that("analyze takes data frames, matrices, files and answers", {
  best <- catalog_get(18, levels = "2,3^7")
  file <- tempfile(fileext = ".oa")
  catalog_get(18, levels = c(2, rep(3, 7)), output = file)
  with_response <- cbind(as.data.frame(best), Yield = sqrt(1:18))
  figures <- analyze(list(best, best$array, file, with_response))$arrays
  expect_identical(lapply(figures, `[[`, "scaled_gwp"), rep(list(best$scaled_gwp), 4))
  expect_identical(analyze(npk, select = c("N", "P", "K"))$arrays[[1]]$strength, 3L)
  expect_true(oasolve("classify", list(best, best$array[18:1, ]))$isomorphic)
})

test_that("large integers stay exact", {
  order <- analyze(cbind(rep(0:1, 15)), figures = "group")$arrays[[1]]$group_order
  expect_identical(order, "3420024505448398848000000") # 2 * 15! * 15!
})

test_that("the catalog is a data frame", {
  expect_identical(catalog_list(8, levels = 2)$columns, 2:7)
  expect_identical(nrow(catalog_list(7)), 0L)
})

test_that("bad input is an error, and an incomplete answer a warning", {
  expect_error(gma(30, 5), "multiple of 4")
  expect_error(gma(12, 5, colour = 3), "colour")
  expect_error(analyze(1:3), "data frames")
  expect_warning(answer <- enumerate(36, time_limit = 0.2), "incomplete")
  expect_false(answer$complete)
})

test_that("a missing program is explained", {
  old <- options(oasolve.program = "no-such-program")
  on.exit(options(old))
  expect_error(gma(12, 5), "pip install")
})
