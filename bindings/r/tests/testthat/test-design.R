plan_of <- function(...) suppressMessages(design(..., search_time = 0))

test_that("lm and aov take a design as it is", {
  plan <- plan_of(list(Speed = c("low", "high"), Temp = c(200, 175, 150), Tool = 2), blocks = 2, seed = 1)
  expect_identical(names(plan), c("Block", "Speed", "Temp", "Tool"))
  expect_true(all(vapply(plan, is.factor, NA)))
  expect_identical(levels(plan$Temp), c("200", "175", "150"))
  expect_identical(as.integer(plan$Temp) - 1L, design_info(plan)$array[, 2])
  plan$y <- 3 * (plan$Speed == "high") + 5 * (plan$Temp == "150") + (plan$Block == "2")
  expect_equal(unname(coef(lm(y ~ ., plan))), c(0, 1, 3, 0, 5, 0))
  expect_identical(aov(y ~ ., plan)$df.residual, design_info(plan)$residual_df)
})

test_that("centre points leave the main effects estimable", {
  plan <- plan_of(list(A = c(1, 2), B = c(10, 30)), center_points = 2)
  expect_equal(unlist(plan[plan$PtType == "center", c("A", "B")][1, ]), c(A = 1.5, B = 20))
  expect_false(anyNA(coef(lm(seq_len(6) ~ ., plan))))
})

test_that("names and labels stay text", {
  factors <- list(c("$HOME", "`date`"), c("a,b", "c;d", "e|f"), c("NA", "it's \"x\""), c("007", "--json"),
                  c("\u00e4 \u6e29", "\u201cq, r\u201d"), c(" x", "two\nlines"))
  names(factors) <- c("Cost ($)", "a=b", "-k", "x & y", "Gr\u00f6\u00dfe", "[z]")
  plan <- plan_of(factors)
  expect_identical(lapply(plan, levels), factors)
  expect_identical(unname(sapply(plan, as.integer)) - 1L, design_info(plan)$array)
})

test_that("the shell sees none of that text", {
  spy <- tempfile()
  record <- "printf '%s\\n' \"$@\" > \"$0.seen\""
  writeLines(c("#!/bin/sh", record, paste("exec", shQuote(oasolve_program()), "\"$@\"")), spy)
  Sys.chmod(spy, "755")
  old <- options(oasolve.program = spy)
  on.exit(options(old))
  plan_of(list(Speed = c("low", "high"), Tool = 2))
  expect_match(readLines(paste0(spy, ".seen")), "^@")
})

test_that("numbers are written plainly, whatever the options", {
  old <- options(OutDec = ",")
  on.exit(options(old))
  plan <- plan_of(list(Dose = c(0.5, 1e5), B = 2), seed = 1e6)
  expect_identical(levels(plan$Dose), c("0.5", "100000"))
  expect_identical(design_info(plan)$seed, 1000000L)
})

test_that("factors come from sizes and from files too", {
  expect_identical(dim(plan_of(levels = c(3, 2, 2))), c(12L, 3L))
  expect_identical(nrow(plan_of(columns = 5, resolution = "V")), 16L)
  file <- tempfile(fileext = ".csv")
  writeLines(c("Speed,low,high", "Temp,150,175,200"), file)
  expect_identical(names(plan_of(file)), c("Speed", "Temp"))
})

test_that("messages name arguments", {
  expect_message(design(columns = 7), "see min_residual_df")
  expect_error(design(columns = 3, center_points = -1), "^center_points takes")
  expect_error(design(list(A = c(1, NA))), "none of them NA")
  expect_error(design(list(c(1, 2))), "with names")
})

test_that("a folded sheet keeps its rows and responses, and an added factor is orthogonal", {
  plan <- suppressMessages(design(columns = 7, seed = 1))
  plan$Yield <- 1:8 + 0.5
  folded <- suppressMessages(augment(plan, fold_over = TRUE))
  expect_equal(folded$Yield, c(plan$Yield, rep(NA, 8)))
  expect_equal(as.character(folded$A[1:8]), as.character(plan$A))
  expect_equal(design_info(folded)$strength, 3)
  wider <- suppressMessages(augment(design(runs = 16, columns = 6), add_factor = list(Speed = c("low", "high"))))
  expect_equal(as.vector(table(wider$Speed, wider$A)), rep(4, 4))
})
