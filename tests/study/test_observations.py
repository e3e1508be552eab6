import pytest

from reliasym import InputError
from reliasym.study.estimate.observations import read_csv

NAMES = ["lambda", "mu1", "G"]
CLEAN = "name,time,censored\nlambda,1200.5,0\nlambda,80,1\nmu1,0.25,0\n"
SAMPLES = {"lambda": ([1200.5], [80]), "mu1": ([0.25], [])}


@pytest.fixture
def read(tmp_path):
    def samples(text, encoding="utf-8"):
        (path := tmp_path / "times.csv").write_bytes(text.encode(encoding))
        return {name: sample[:2] for name, sample in read_csv(path, NAMES).samples.items()}

    return samples


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(read, encoding):
    assert read("Données\r\n" + CLEAN.replace("\n", "\r\n"), encoding) == SAMPLES


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.upper(),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";").replace("1200.5", "1.200,5").replace("0.25", "0,25"),
        "Pump log, 2024,,\n,,\n" + CLEAN.replace("\n", "\n,,\n\n"),
        CLEAN.replace("1200.5", '"1,200.5"').replace("0.25", "2.5E-01"),
        "Time (h),Status,Parameter,Note\n1200.5,1,λ,\n80,0,λ,new\n0.25,F,μ₁,\n",
        "event,time\nlambda,1200.5\nlambda,80+\nmu[1],0.25\n",
        "# a comment\n#,lambda,MU1\n1,1200.5,0.25\n2,>80\n",
        "lambda,mu1,mu2 notes\n1200.5,0.25,new\n80+,,\n",
        CLEAN.replace("censored", "Censored?"),
        CLEAN.replace("censored", "is censored"),
        "lambda;lambda censored;mu1\n1 200,5;no;0,25\n80;yes;\n",
        "lambda,failed,mu1,failed\n1200.5,TRUE,0.25,TRUE\n80,FALSE,,\n",
    ],
)
def test_other_layouts_give_the_same_times(read, text):
    assert read(text) == SAMPLES


def test_what_is_left_out_is_noted(tmp_path):
    (path := tmp_path / "times.csv").write_text("lambda,G,count\n1,2.5,5\n,3,5\n4,,5\n")
    notes = ['Columns not used: "count".', '"lambda" has no time on line 3.']
    assert read_csv(path, NAMES).notes == notes


@pytest.mark.parametrize(
    ("text", "is_noted"),
    [
        ("name,time,note\nG,14\nG,8,5\nG,3,25\n", True),
        ("G,note\n14\n8,5\n", True),
        ("name,time,unit\nG,14,1\nG,8,5\n", False),
        ("name,time,note\nG,14.5\nG,8,5\n", False),
        ("name;time;note\nG;14\nG;8;5\n", False),
    ],
)
def test_a_decimal_comma_between_commas_is_noted(tmp_path, text, is_noted):
    (path := tmp_path / "times.csv").write_text(text)
    notes = read_csv(path, NAMES).notes
    assert sum(note.startswith('"8,5" on line 3 is read as two') for note in notes) == is_noted


def test_a_guess_at_the_decimal_mark_is_noted(tmp_path):
    (path := tmp_path / "times.csv").write_text("lambda;G\n1,200;7\n")
    assert read_csv(path, NAMES).notes == ['"1,200" is read as 1.2, not in thousands.']


def test_a_single_column_may_have_decimal_commas(read):
    assert read("G\n1,5\n2\n") == {"G": ([1.5, 2], [])}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("80", "-80"), r":3:2: .*negative"),
        (CLEAN.replace("80", "n/a"), r":3:2: .*not a number"),
        (CLEAN.replace("80", "1:20"), r":3:2: .*not a number"),
        (CLEAN.replace("80", ""), r":3:2: .*missing"),
        (CLEAN.replace("80,1", "80,2"), r':3:2: .*"2" under "censored"'),
        (CLEAN.replace("80", "80,5"), r":3:4: .*decimal comma"),
        (CLEAN.replace("80", '"80,5"'), r":3:2: .*another decimal mark"),
        (CLEAN.replace("mu1", "mu"), r':4:1: .*mean "mu1"'),
        (CLEAN.replace("lambda,80", '"lambda,80'), r":3:"),
        ('lambda\n"1,200"\n7\n', r":2:1: .*1.2 or 1200"),
        ("lambda;mu1\n1.200;7\n", r":2:1: .*1.2 or 1200"),
        ("lamda,mu1\n1,2\n", r':1:1: .*mean "lambda"'),
        ("lambda (h),mu1 (min)\n1,2\n", "mixes the units"),
        ("lambda,mu1,censored\n1,2,0\n", "whose column"),
        ("1,2\n3,4\n", "no row of headings"),
        ("name,time\n", "holds no times"),
        (CLEAN.replace("censored", "mu_censored"), "cannot tell what"),
        (CLEAN.replace("80", "1e308"), r":3:2: .*too far from 1"),
        (CLEAN.replace("80", '"\n\n"'), r":3:2: .*missing"),
    ],
)
def test_faults_name_their_row(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
