import re
import sys

from PIL import Image

from support import ROOT, run

EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)


def test_the_examples_run_one_after_another(paneld_server, program, tmp_path):
    assert any("paneld_pb2" in example for example in EXAMPLES)
    Image.radial_gradient("L").save(tmp_path / "logo.png")
    run("protoc", "-I", ROOT / "proto", f"--python_out={tmp_path}", "paneld.proto")
    port = paneld_server.address.rpartition(":")[2]
    for example in EXAMPLES:
        (tmp_path / "example.py").write_text(example.replace("7108", port), "utf-8")
        if "def test_" in example:
            run(sys.executable, "-m", "pytest", "-p", "paneld.pytest_plugin", f"--paneld={program}", "example.py",
                cwd=tmp_path)
        else:
            run(sys.executable, "example.py", cwd=tmp_path)
            assert paneld_server.glass().count() > 0
