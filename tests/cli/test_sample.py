import io
import tracemalloc

import numpy as np
import pytest
from distributions import CASES

import lcgrand
from lcgrand.cli import _distributions, _sample

COMMANDS = [
    ("normal 10 2", lambda rng, n: rng.normal(10, 2, n)),
    ("normal -1e3 scale=1/4 method=polar", lambda rng, n: rng.normal(-1000, 0.25, n, method="polar")),
    ("gamma shape=2.5 dtype=float32", lambda rng, n: rng.gamma(2.5, size=n, dtype=np.float32)),
    ("standard-exponential", lambda rng, n: rng.standard_exponential(n)),
    ("binomial n=1e2 p=0.3", lambda rng, n: rng.binomial(100, 0.3, n)),
    ("integers 1 7", lambda rng, n: rng.integers(1, 7, n)),
    ("choice 2,3,5 p=0.5,0.25,0.25", lambda rng, n: rng.choice([2, 3, 5], n, p=[0.5, 0.25, 0.25])),
    ("uniform 0,10 20", lambda rng, n: rng.uniform([0, 10], 20, (n, 2))),
    ("dirichlet 1,2,3", lambda rng, n: rng.dirichlet([1, 2, 3], n)),
    ("multinomial 5 0.5,0.5", lambda rng, n: rng.multinomial(5, [0.5, 0.5], n)),
    ("poisson 1,500,", lambda rng, n: rng.poisson([1, 500], (n, 2))),
    ("choice 100,200,300", lambda rng, n: rng.choice([100, 200, 300], n)),
    ("dirichlet 100,200", lambda rng, n: rng.dirichlet([100, 200], n)),
]


@pytest.mark.parametrize(("words", "draw"), COMMANDS, ids=[words for words, _ in COMMANDS])
def test_both_formats_hold_exactly_what_one_call_returns(run, monkeypatch, words, draw):
    monkeypatch.setattr(_sample, "_BLOCK_VALUES", 37)
    expected = draw(lcgrand.default_rng(5), 200)
    assert run(f"sample {words} -n 200 --seed 5 -o x.npy") == (0, b"", "")
    np.testing.assert_array_equal(np.load("x.npy"), expected, strict=True)
    text = run(f"sample -n 200 {words} --seed 5").text
    np.testing.assert_array_equal(np.loadtxt(io.StringIO(text), expected.dtype, delimiter=","), expected)


def test_textbook_generator_to_csv(run, tmp_path):
    run("sample random -a 3 -m 17 -n 3 --seed 2 -o u.csv")
    assert (tmp_path / "u.csv").read_text() == f"{6 / 17}\n{1 / 17}\n{3 / 17}\n"


def test_parameters_may_follow_options(run):
    assert run("sample uniform -s 1 -2 -n 3 -1").data == run("sample uniform -2 -1 -n 3 -s 1").data != b""


@pytest.mark.parametrize(
    ("words", "number", "vector"),
    [
        ("binomial 1,000,000 .5", "1000000", "1,0,0"),
        ("poisson 1,000", "1000", "1,0"),
        ("poisson lam=12,500", "12500", "12,500,"),
        ("normal -1,234.5", "-1234.5", "-1,234.5,"),
        ("poisson 1,00,000", "100000", "1,0,0"),
        ("exponential 0,05", "0.05", "0,5"),
        ("choice 1,000", "1000", "1,0"),
        ("multinomial 2,500 .5,.5", "2500", "2,500,"),
    ],
)
def test_commas_that_may_be_within_a_number_are_refused_with_both_spellings(run, words, number, vector):
    status, data, errors = run(f"sample {words}")
    assert (status, data) == (2, b"")
    assert f"'{number}' for one number, or '{vector}' for a vector" in errors


def test_a_vector_of_trials_gives_multinomial_a_group_of_columns_for_each(run):
    assert run("sample multinomial 5,10 .2,.3,.5 -n 7 -s 1 -o x.npy").status == 0
    expected = lcgrand.default_rng(1).multinomial([5, 10], [0.2, 0.3, 0.5], (7, 2))
    np.testing.assert_array_equal(np.load("x.npy"), expected, strict=True)
    assert "loc has 2 and scale has 3" in run("sample normal 1,2 1,2,3").errors


def test_a_negative_word_reaches_files_and_messages_as_it_was_typed(run, tmp_path):
    assert run("sample normal -o -1.csv").status == 0 and (tmp_path / "-1.csv").exists()
    assert "'-1e3' is negative" in run("sample normal -n -1e3").errors


def test_no_rows(run):
    assert run("sample normal -n 0") == (0, b"", "")
    assert np.load(io.BytesIO(run("sample dirichlet 1,1 -n 0 --format npy").data)).shape == (0, 2)


def test_without_a_seed_each_run_differs(run):
    assert run("sample normal").data != run("sample normal").data


@pytest.mark.parametrize("name", _distributions.NAMES)
def test_every_listed_name_runs_or_names_its_parameters(run, name):
    result = run(f"sample {name} -n 2")
    assert result.text.count("\n") == 2 or result.errors.startswith("lcgrand: error: missing ")


def typed(value):
    return ";".join(",".join(map(str, row)) for row in np.atleast_2d(value).tolist())


@pytest.mark.parametrize("name", CASES)
def test_every_listed_name_gives_its_methods_values(run, name):
    example = CASES[name].example
    words = " ".join(f"{key}={typed(value)}" for key, value in example.items())
    assert run(f"sample {name} {words} -n 9 --seed 5 -o x.npy") == (0, b"", "")
    expected = getattr(lcgrand.default_rng(5), name)(**example, size=9)
    np.testing.assert_array_equal(np.load("x.npy"), expected, strict=True)


@pytest.mark.parametrize(
    ("words", "keywords"),
    [
        (
            "categorical 0,-inf,-1,2 log=true distinct=2",
            {"weights": [0, -np.inf, -1, 2], "log": True, "distinct": 2},
        ),
        ("categorical 1,2 log=False", {"weights": [1, 2]}),
        ("wishart 3,9 2,1;1,2", {"df": [3, 9], "scale": [[2, 1], [1, 2]], "size": (9, 2)}),
        ("multivariate_t 1, 2; inf", {"loc": [1], "shape": [[2]], "df": np.inf}),
    ],
)
def test_rows_and_matrices_are_written_flat(run, words, keywords):
    expected = getattr(lcgrand.default_rng(5), words.split()[0])(**{"size": 9} | keywords)
    written = np.loadtxt(io.BytesIO(run(f"sample {words} -n 9 --seed 5").data), delimiter=",", ndmin=2)
    np.testing.assert_array_equal(written, expected.reshape(9, -1))


def test_memory_does_not_grow_with_the_size(run):
    tracemalloc.start()
    try:
        run("sample normal -n 4e6 -o x.npy")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < np.load("x.npy", mmap_mode="r").nbytes / 8
