"""Saves one rule file in the ways that editors do, in the current folder."""

import pathlib

RULE = """# Règle
id: accents
message: déjà $x
match: |
  f($x);
  f($x);
where:
  - value: "> 1"
    on: $x
"""
PLAIN = RULE.replace("déjà", r'"d\xe9j\xe0').replace(' $x\nmatch', ' $x"\nmatch')

SAME = {
    "clean": RULE.encode(),
    "bom": RULE.encode("utf-8-sig"),
    "crlf": RULE.replace("\n", "\r\n").encode(),
    "cr": RULE.replace("\n", "\r").encode(),
    "no final newline": RULE.rstrip().encode(),
    "utf-16 le é": ("\ufeff" + RULE.replace("\n", "\r\n")).encode("utf-16-le"),
    "utf-16 be": ("\ufeff" + RULE).encode("utf-16-be"),
    "latin-1 comment": PLAIN.encode("latin-1"),
    "empty documents": f"---\n---\n{RULE}---\n".encode(),
}
REFUSED = {
    "1-latin-1": RULE.encode("latin-1"),
    "2-utf-16": RULE.encode("utf-16-le"),
    "3-utf-32": RULE.encode("utf-32"),
    "4-tabs": RULE.replace("  - ", "\t- ").encode(),
    "5-large": b"#" * (5 << 20),
    "6-deep": b"where: " + b"[" * 100_000,
    "7-many": (RULE + "  - is: g()\n" * 200).encode(),
    "8-regex": (RULE + "  - regex: ((a{255}){255}){255}\n").encode(),
}

for folder, files in (("same", SAME), ("refused", REFUSED)):
    pathlib.Path(folder).mkdir()
    for name, data in files.items():
        pathlib.Path(folder, name + ".yaml").write_bytes(data)
