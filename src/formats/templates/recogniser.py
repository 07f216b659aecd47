#!/usr/bin/env python3
"""A recogniser for a regular language, made by Nerode from its minimal DFA.

It reads words from its arguments or, without any, from the lines of standard input, and prints
"accept" or "reject", a tab and the word. The exit status is 0 if it accepts them all.
"""
import re
import sys

@TABLES@
NUMBERS = {name: number for number, name in enumerate(SYMBOLS)}


def split(word):
    """The symbols of a word: its characters, or its parts between spaces and commas."""
    if word in ("ε", "λ") and word not in NUMBERS:
        return []
    if all(len(name) == 1 for name in SYMBOLS):
        return word
    parts = re.findall(r"(?:\\[\\, \t\n\r\f]|[^, \t\n\r\f])+", word)
    return [re.sub(r"\\([\\, \t\n\r\f])", r"\1", part) for part in parts]


def accepts(word):
    """Whether the language holds a word, given as a string or as a list of symbols."""
    state = 0
    for name in split(word) if isinstance(word, str) else word:
        if name not in NUMBERS:
            return False
        state = NEXT[state][NUMBERS[name]]
    return state in FINAL


def main():
    sys.stdout.reconfigure(encoding="utf-8")
    if len(sys.argv) == 1:
        sys.stdin.reconfigure(encoding="utf-8-sig")
    status = 0
    for word in sys.argv[1:] or (line.rstrip("\r\n") for line in sys.stdin):
        accepted = accepts(word)
        print("accept" if accepted else "reject", word, sep="\t")
        status |= not accepted
    return status


if __name__ == "__main__":
    sys.exit(main())
