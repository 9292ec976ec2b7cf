import re
import sys

import pytest
from PIL import Image

from support import ROOT, run

EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_example_runs(example, paneld_server, program, tmp_path):
    Image.radial_gradient("L").save(tmp_path / "logo.png")
    run("protoc", "-I", ROOT / "proto", f"--python_out={tmp_path}", "paneld.proto")
    (tmp_path / "example.py").write_text(example.replace("7108", paneld_server.address.rpartition(":")[2]), "utf-8")
    if "def test_" in example:
        run(sys.executable, "-m", "pytest", "-p", "paneld.pytest_plugin", f"--paneld={program}", "example.py",
            cwd=tmp_path)
    else:
        run(sys.executable, "example.py", cwd=tmp_path)
        assert paneld_server.glass().count() > 0


def test_the_page_has_its_examples():
    assert any("paneld_pb2" in example for example in EXAMPLES)
