import json
import sys

import numpy as np
import pytest
from scipy import stats

import lcgrand
from lcgrand.analysis import find_multipliers
from lcgrand.presets import PRESETS


def test_presets(run):
    text = run("presets").text
    assert all(row.name in text and row.origin in text for row in PRESETS.values())
    assert "a = 16807, c = 0, m = 2**31-1" in text
    rows = {row["name"]: row for row in json.loads(run("presets --json").text)}
    assert rows.keys() == PRESETS.keys()
    assert (rows["randu"]["a"], rows["randu"]["m"]) == (65539, 2**31)


def test_check_passes_the_default(run):
    status, data, errors = run("check")
    assert (status, errors) == (0, "")
    assert data.endswith(b"PASSED\n")


def test_check_fails_randu_with_json_and_a_plot(run, tmp_path):
    result = run("check -a 65539 -m 2^31 --json --plot randu.png")
    report = json.loads(result.text)
    assert (result.status, report["passed"], report["m"]) == (1, False, 2**31)
    assert "15 parallel planes" in report["reasons"][0]
    assert (tmp_path / "randu.png").read_bytes().startswith(b"\x89PNG")


def test_check_reports_a_collapse_once(run):
    result = run("check -a 171 -c 41 -m 29241 --seed 3")
    assert (result.status, result.errors) == (1, "")
    assert "1 after a tail of 2" in result.text


def test_search(run):
    expected = find_multipliers(2**31 - 1, count=2, trials=100, seed=3)
    command = "search -m 2**31-1 -n 2 --trials 1e2 --seed 3"
    rows = json.loads(run(f"{command} --json").text)
    assert [(row["a"], row["scores"]["8"]) for row in rows] == [(test.a, test.scores[8]) for test in expected]
    assert [int(line.split()[0]) for line in run(command).text.splitlines()[2:]] == [
        test.a for test in expected
    ]


def test_stream_of_the_default_is_numpys_pcg64dxsm(run):
    expected = np.random.PCG64DXSM(7).random_raw(50_000).astype("<u8").tobytes()
    assert run("stream --seed 7 -n 1e5").data == expected
    assert run("stream --seed 7 -n 5e4 --source raw").data == expected


def test_stream_of_a_plain_lcg(run):
    x = [pow(65539, n, 2**31) for n in range(1, 9)]
    command = "stream --preset randu --seed 1 -n 4"
    joined = [(high >> 15) << 16 | low >> 15 for high, low in zip(x[::2], x[1::2], strict=True)]
    assert np.frombuffer(run(command).data, "<u4").tolist() == joined
    assert np.frombuffer(run(f"{command} --source raw").data, "<u8").tolist() == x[:4]
    assert np.frombuffer(run(f"{command} --source uniforms").data, "<u4").tolist() == [2 * k for k in x[:4]]


def test_stream_of_normals_maps_them_back_to_uniforms(run):
    words = np.frombuffer(run("stream --source normals --seed 1 -n 1000").data, "<u4")
    expected = stats.norm.cdf(lcgrand.default_rng(1).standard_normal(1000))
    np.testing.assert_allclose(words / 2**32, expected, rtol=0, atol=2**-32)


def test_a_short_period_is_one_warning_line(run):
    with pytest.warns() as caught:  # Undoes the suite's filter, which makes this warning an error.
        lcgrand.LCG(3, a=171, c=41, m=29241)
        result = run("sample random -a 171 -c 41 -m 29241 --seed 3")
    assert result.status == 0
    assert result.errors == f"lcgrand: warning: {caught[0].message}\n"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("", "required"),
        ("chek", "invalid choice"),
        ("presets extra", "unrecognized arguments: extra"),
        ("check -a 5", "both -a and -m"),
        ("check --preset randu -m 7", "not both"),
        ("check --preset rando", "randu"),
        ("check -a 5 -m 9**9**9", "out of range"),
        ("check -a 5 -m 2^129", "2**128"),
        ("check -a 1.5 -m 7", "not a whole number"),
        ("check --plot lattice.doc", ".png"),
        ("search", "-m"),
        ("search -m 2^32 -c 2", "share the factor 2"),
        ("stream -o words.bin", "needs -n"),
        ("stream -n -1", "negative"),
        ("sample nromal", "did you mean normal"),
        ("sample gamma", "missing shape"),
        ("sample normal sigma=2", "normal takes loc, scale"),
        ("sample normal 1 loc=2", "twice"),
        ("sample normal 1 2 3", "unexpected parameter '3'"),
        ("sample normal size=3", "unexpected parameter"),
        ("sample normal scale=x", "scale: 'x' is not a number"),
        ("sample normal scale=-1 -o x.npy", "scale"),
        ("sample normal --sed 1", "unrecognized arguments"),
        ("sample normal -o x.xlsx", "--format"),
        ("sample normal -o missing/x.npy", "missing/x.npy: No such file"),
        ("sample normal -o .", "directory"),
        ("sample normal -n 1e18 -o x.npy", "are free"),
        ("sample normal -n 1e30", "2**63"),
        ("sample multivariate_normal 0,0 1,0;1", "differ in length"),
        ("sample multivariate_normal 0,0 1,2;2,1 -o x.npy", "positive-semidefinite"),
        ("sample binomial 1.5 0.5", "n must be whole"),
        ("sample integers 0 5,2.5", "high must be whole"),
        ("sample dirichlet 1", "alpha must be a vector"),
        ("sample wishart 3 1,2", "scale must be a matrix"),
        ("sample wishart 3 1,2;2,1 -o x.npy", "scale is not positive definite"),
        ("sample categorical 1,2 log=maybe", "true or false"),
        ("sample categorical 1,2 distinct=1.5", "distinct must be whole"),
        ("sample categorical 1,2,0 distinct=3 -o x.npy", "only 2 of the kinds"),
    ],
)
def test_a_mistake_gets_one_line_and_leaves_no_file(run, tmp_path, command, message):
    status, data, errors = run(command)
    assert (status, data) == (2, b"")
    assert errors.startswith("lcgrand: error: ") and errors.count("\n") == 1
    assert message in errors
    assert not list(tmp_path.iterdir())


def test_without_extras(run, monkeypatch):
    for module in "flint", "matplotlib", "matplotlib.figure":
        monkeypatch.setitem(sys.modules, module, None)
    assert [run(command).status for command in ("presets", "sample normal", "stream -n 1")] == [0, 0, 0]
    assert "PASSED (skipped: spectral test)" in run("check").text
    assert "pip install python-flint" in run("search -m 2^32").errors
    assert "pip install matplotlib" in run("check --plot x.png").errors
