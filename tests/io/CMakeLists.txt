blendwright_tests(io USES io io_support)
