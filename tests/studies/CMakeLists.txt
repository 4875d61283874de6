blendwright_tests(studies USES studies io_support)
