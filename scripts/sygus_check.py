"""Checks a solver's answer to a SyGuS file: against the file's grammar, and against its constraints by cvc5."""
import re
import subprocess
from functools import cache
from typing import Any

Term = Any  # a token, or a tuple of terms
TOKEN = re.compile(r'"(?:[^"]|"")*"|\|[^|]*\||;[^\n]*|[()]|[^\s()";]+')
UNDECIDED = "cvc5 comes to no verdict"
NEWER = {"str.to.int": "str.to_int", "int.to.str": "str.from_int"}


def parse(text: str) -> list[Term]:
    stack: list[list[Term]] = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = tuple(stack.pop())
            stack[-1].append(done)
        elif not token.startswith(";"):
            stack[-1].append(token)
    return stack[0]


def modern(term: Term) -> Term:
    """A term as SMT-LIB 2.6 has it, with each bit-vector in binary."""
    if isinstance(term, tuple):
        return (("_",) if term[:1] == ("BitVec",) else ()) + tuple(modern(item) for item in term)
    if term.startswith("#x"):
        return f"#b{int(term[2:], 16):0{4 * len(term[2:])}b}"
    return ("-", term[1:]) if re.fullmatch(r"-\d+", term) else NEWER.get(term, term)


def write(term: Term) -> str:
    return "(" + " ".join(map(write, term)) + ")" if isinstance(term, tuple) else term


def size(term: Term) -> int:
    """The number of operators and leaves."""
    return 1 + sum(map(size, term[1:])) if isinstance(term, tuple) else 1


def unfolded(term: Term, bound: dict[str, Term]) -> Term:
    """A term without the lets by which solvers shorten their output."""
    if not isinstance(term, tuple):
        return bound.get(term, term)
    if term[0] == "let":
        return unfolded(term[2], bound | {binding[0]: unfolded(binding[-1], bound) for binding in term[1]})
    return tuple(unfolded(item, bound) for item in term)


def answer_in(output: str) -> Term:
    """The define-fun that a solver printed, or None."""
    start = output.find("(define-fun")
    depth = 0
    for token in TOKEN.finditer(output, start) if start >= 0 else ():
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0:
            answer = modern(parse(output[start:token.end()])[0])
            return answer[:4] + (unfolded(answer[4], {}),)
    return None


def derives(grammar: Term, body: Term) -> bool:
    rules = {name: terms for name, _, terms in grammar}

    @cache
    def matches(pattern: Term, term: Term) -> bool:
        if pattern in rules:
            return any(matches(rule, term) for rule in rules[pattern])
        if isinstance(pattern, tuple) and isinstance(term, tuple):
            return len(pattern) == len(term) and all(map(matches, pattern, term))
        return bool(pattern == term)

    return matches(grammar[0][0], body)


def fault(problem: str, answer: Term) -> str:
    """What is wrong with an answer, or nothing."""
    commands = [modern(command) for command in parse(problem)]
    wanted = next(command for command in commands if command[0] == "synth-fun")
    if answer[1:4] != wanted[1:4]:
        return "another signature"
    if not derives(wanted[-1], answer[4]):
        return "not of the grammar"
    script = [("set-logic", "ALL"), *(command for command in commands if command[0] == "define-fun"), answer]
    script += [("declare-const", *command[1:]) for command in commands if command[0] == "declare-var"]
    script += [("assert", ("not", ("and", "true", *(command[1] for command in commands if command[0] == "constraint")))), ("check-sat",)]
    verdict = subprocess.run(["cvc5", "--lang=smt2", "--strings-exp", "--tlimit=30000"], input="\n".join(map(write, script)),
                             capture_output=True, text=True, check=False).stdout.strip()
    return {"unsat": "", "": UNDECIDED, "unknown": UNDECIDED}.get(verdict, f"cvc5 says {verdict[:200]}")
