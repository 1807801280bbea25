library(testthat)
library(oasolve)

test_check("oasolve")
