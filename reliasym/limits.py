"""Every limit on the size of the input and of the work, in one place."""

FILE_BYTES = 32 * 2**20
NESTING = 60  # brackets in an expression, and levels in a YAML file
ALIAS_NODES = 100_000  # values that YAML aliases may add to a file
EXPRESSION_NODES = 2_000_000  # of one expression, with its abbreviations written out
EXPONENT = 10_000
NUMBER_BITS = 1_000_000
INDEX_RANGE = 10_000
RULES = 100_000
PHASES = 1_000  # of one phase-type timer
STATES = 250_000
SWEEP_POINTS = 100_000
TERMS = 5_000_000  # of one expanded polynomial
STAGED_OPERATIONS = 3_000_000
DRAWN_STATES = 200
SIMULATED_EVENTS = 50_000_000  # the budget of one simulation, unless another is given
DEPTH = 120  # of one expression, with its abbreviations written out
EXPANSION = 5_000_000  # words that indices and sums may add to one model or formula
DENSE_STATES = 3_000  # in numbers, a larger chain is never held as a dense matrix
SPARSE_ENTRIES = 12_000_000  # that elimination in numbers may fill in
SPARSE_OPERATIONS = 20_000_000_000  # of one iteration in numbers
FREQUENCIES = 2**18  # at which a Laplace transform is evaluated to invert it
FIXED_EVENTS = 2_000_000  # ends of fixed times that are followed one by one
PREDICTED_TERMS = 20_000_000  # the prediction is an upper bound, so it may pass TERMS
EXPANSION_WORK = 3e10  # pairs of terms multiplied in one expansion: some minutes
CAUSE_WORK = 60_000  # units that the search for one kind of cause may use, for one claim
CAUSE_SECONDS = 30  # for all the causes of one claim
