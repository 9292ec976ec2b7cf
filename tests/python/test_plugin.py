import pytest


@pytest.fixture
def run_test(pytester, program):
    def run(source, program=program):
        pytester.makepyfile(f"import paneld, pytest\n{source}")
        return pytester.runpytest_subprocess("-p", "paneld.pytest_plugin", f"--paneld={program}")
    return run


def test_a_wrong_picture_is_shown_with_its_differences(run_test):
    result = run_test("""
@pytest.mark.parametrize("check", [lambda s: s.assert_shows("#.#.", within_s=0.05), None])
def test(paneld_server, check):
    with paneld.Client() as client, client.draw() as g:
        g.line(0, 0, 1, 0)
    if check:
        check(paneld_server)
    assert paneld_server.glass().crop(0, 0, 4, 1) == ["#.#."]
""")
    result.assert_outcomes(failed=2)
    result.stdout.fnmatch_lines(["E*differ in 2 places*", "E*#+-."] * 2)


def test_bus_violations_fail_the_test(run_test):
    result = run_test('''
@pytest.mark.paneld("""
[module.slow]
profile = "pdd-12864-05"
backend = "simulator"
simulator = { e_rise_ns = 900 }
""")
def test(paneld_server):
    paneld_server.client.notify("hello")
''')
    assert result.ret == pytest.ExitCode.TESTS_FAILED
    result.stdout.fnmatch_lines(["E*bus violations*slow*"])


def test_a_missing_program_is_explained(run_test, tmp_path):
    result = run_test("def test(paneld_server): pass", program=tmp_path / "absent")
    result.stdout.fnmatch_lines(["*there is no program*--paneld*"])


def test_a_bad_configuration_is_explained(start_paneld):
    with pytest.raises(RuntimeError, match="(?s)did not start.*colour"):
        start_paneld("colour = 1")


def test_a_crash_is_noticed(start_paneld):
    server = start_paneld(profile="pdd-19264-05")
    assert server.glass().width == 192
    server._process.kill()
    server._process.wait()
    with pytest.raises(AssertionError, match="status -9"):
        server.stop()
