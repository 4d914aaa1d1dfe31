"""Writes a C file whose name and text would break a careless report."""

from pathlib import Path

Path('é "q" %s.c').write_bytes(
    b"void put(const char *);\n"
    b"void f(void) {\n"
    b'  put("%0 {0} [a](1) \\" \x1b[31m \xe9");\n'
    b'  /* \xf0\x9f\x98\x80\xc3\xa9 */ put("\xe2\x80\xae");\n'
    b"}\n"
)
