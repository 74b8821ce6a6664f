testthat::test_check("stressstrengthclient")
