"""Quoting, encodings, and formats that are not read."""

import csv
import gzip
import io

import pytest

from support.files import flagged, read, table, zipped

AWKWARD = [
    "two\r\nlines",
    ", see B1",
    "; too",
    "a|b|c|d|e|f|g|h",
    "a\tb\tc",
    'say "when"',
    "x" * 3000 + "\ny",
]


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_whatever_the_csv_module_writes_is_read_back(tmp_path, separator, quoting):
    rows = [
        ["beam", "note", "width"],
        *(["B1", note, "30"] for note in AWKWARD),
        ["a; b; c; d", "e, f, g", "1"],
    ]
    csv.writer(output := io.StringIO(), delimiter=separator, quoting=quoting).writerows(rows)
    assert read(tmp_path, output.getvalue(), header_first=True) == (rows, "")


def test_ditto_marks_are_not_quotes(tmp_path):
    rows = [["1.5", "2.5", "3.5"], ["1.6", '"', "3.6"], ["1.7", '"', "3.7"], ["1.8", '"', '"']]
    assert read(tmp_path, "\n".join(map(",".join, rows)))[0] == rows


def test_a_stray_quote_that_swallows_rows_is_named(tmp_path):
    assert "line 2" in read(tmp_path, 'beam,width\n"B1,30\nB2,40\nB3",50\n', header_first=True)[1]


@pytest.mark.parametrize(
    ("name", "encoding", "note"),
    [
        ("Балка перекрытия", "cp1251", "cp1251"),
        ("Балка перекрытия", "koi8-r", "koi8-r"),
        ("鉄筋コンクリートの梁", "shift_jis", "cp932"),
        ("钢筋混凝土主梁", "gbk", "gb18030"),
        ("鋼筋混凝土樓面梁", "big5", "big5"),
        ("철근 콘크리트 보", "euc-kr", "cp949"),
        ("Träger, größer als 4Ø20 – Maße in cm²", "cp1252", "Western"),
    ],
)
def test_code_pages_are_detected_and_the_guess_is_told(tmp_path, name, encoding, note):
    data = f"beam;width\n{name};30\n".encode(encoding)
    texts, notes = read(tmp_path, data, header_first=True)
    assert texts[1] == [name, "30"] and note in notes
    assert read(tmp_path, data, header_first=True, encoding=encoding) == (texts, "")


def test_the_encoding_can_be_named(run, tmp_path):
    (tmp_path / "beams.csv").write_bytes("beam,width,moment\nPrůvlak,30,7\n".encode("cp1250"))
    line = "solve stresses --batch beams.csv --effective-depth 60 --steel 12 --format json --encoding"
    assert run(line, "cp1250").json[0]["beam"] == "Průvlak"
    assert "not utf-8 in line 2" in run(line, "utf-8").err
    assert "no known encoding" in run("check beams.csv --encoding base64").err


def test_a_declared_encoding_is_used(tmp_path):
    page = "<html><meta charset=windows-1250><table><tr><td>Průvlak<td>1"
    assert read(tmp_path, page.encode("cp1250")) == ([["Průvlak", "1"]], "")


def test_a_stray_byte_garbles_nothing_and_stays_in_the_copy(run, tmp_path):
    def file(rows):
        return "γ und ξ\n".encode() + b"kg/cm\xb2\n" + "\n".join(map("\t".join, rows)).encode()

    texts, notes = read(tmp_path, file(table(r5c2="0.319")))
    assert texts[:2] == [["γ", "und", "ξ"], ["kg/cm²"]] and "line 2" in notes
    assert "line 2" in run("check file --corrected copy").out
    assert (tmp_path / "copy").read_bytes() == file(table())


@pytest.mark.parametrize("gap", ["\xa0", "\xa0 \xa0 ", "\u2003", " │ "])
def test_other_spaces_part_columns(check, gap):
    assert flagged(check("\n".join(map(gap.join, table(r5c2="0.319"))))) == (120, ["0.319"])


def test_one_no_break_space_holds_a_number_together(tmp_path):
    assert read(tmp_path, "10 1\xa0234,5 7,5")[0] == [["10", "1 234,5", "7,5"]]


@pytest.mark.parametrize(
    ("content", "kind", "advice"),
    [
        (b"{\\rtf1 10 0.667}", "RTF", "docx"),
        (b"AT&TFORM\0\0", "DjVu", "PDF"),
        (b"\0\0\0\x18ftypheic", "HEIC", "PNG"),
        (gzip.compress(b"1 2", mtime=0), "gzip", "unpack"),
        (zipped({"table.csv": "1,2"}), "zip", "unpack"),
        (zipped({"xl/workbook.bin": ""}), "xlsb", "xlsx"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text"}), "odt", "docx"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument\0".encode("utf-16-le"), "(doc)", "docx"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage\0".encode("utf-16-le"), "encrypted", "password"),
        (b'<?xml version="1.0"?><Workbook><Table><Row/></Table></Workbook>', "Excel 2003 XML", "xlsx"),
        (b'[{"width": 30}]', "JSON", "CSV"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_format_that_is_not_read_is_named(run, tmp_path, content, kind, advice):
    (tmp_path / "file").write_bytes(content)
    outcome = run("check file")
    assert outcome.status == 2 and kind in outcome.err and advice in outcome.err


@pytest.mark.parametrize("encoding", ["gbk", "cp932", "euc_jp", "big5", "cp949"])
def test_full_width_numbers_survive_a_guessed_encoding(tmp_path, encoding):
    wide = {ord(plain): ord(plain) + 0xFEE0 for plain in "0123456789."}
    rows = [[text.translate(wide) for text in row] for row in table()]
    assert read(tmp_path, "\n".join(map(",".join, rows)).encode(encoding))[0] == rows
