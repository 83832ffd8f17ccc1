import io

from eisenbeton.cli.console import write


def on_a_windows_console(text):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252", newline="")
    write(text, stream)
    stream.seek(0)
    return stream.read()


def test_columns_of_numbers_stay_aligned():
    table = "n = 20, γ = 30\n\n γ      ξ\n10  0.667\n\n11  0.645\n"
    assert on_a_windows_console(table) == "n = 20, gamma = 30\n\ngamma     xi\n   10  0.667\n\n   11  0.645\n"


def test_columns_of_words_stay_aligned():
    lines = "axis    x   45.57 cm\nstress  σb  37.12 kg/cm²"
    assert on_a_windows_console(lines) == "axis    x       45.57 cm\nstress  sigmab  37.12 kg/cm²"
