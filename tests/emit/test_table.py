from dataclasses import replace

import reliasym
from reliasym.algebra.approximation import Approximation
from reliasym.emit.table import as_csv, as_text


def test_a_number_with_few_digits_comes_with_its_error():
    sweep = reliasym.load("cold-standby").evaluate("mtsf", vary={"mu": [1, 2]}).sweep
    cells = {(0,): Approximation(2 / 3, 2e-4), (1,): Approximation(0.25, 1e-16)}
    rough = replace(sweep, cells={"mtsf": cells})
    assert as_csv(rough, 12) == "mu,mtsf,error of mtsf\n1,0.667,0.0006\n2,0.25,\n"
    assert "0.667 ± 0.0006" in as_text(rough, 12)
    assert as_csv(rough, 2) == "mu,mtsf\n1,0.67\n2,0.25\n"
