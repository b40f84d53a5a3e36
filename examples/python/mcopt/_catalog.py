"""What this build of the library offers."""
from dataclasses import dataclass

from ._native import texts


@dataclass(frozen=True)
class Problem:
    """A line on a problem, and by name on each of its methods and parameters."""

    summary: str
    methods: dict[str, str]
    parameters: dict[str, str]


def described(kind: str, *arguments: bytes) -> dict[str, str]:
    return dict(zip(texts(kind + "_name", *arguments), texts(kind + "_summary", *arguments)))


def problems() -> dict[str, Problem]:
    """The problems by name. Each has a function of that name, whose keywords include its parameters."""
    def parameters(problem: bytes) -> dict[str, str]:
        found = described("problem_input", problem)
        return {"lambda_" if name == "lambda" else name: summary for name, summary in found.items()}

    return {name: Problem(summary, described("method", name.encode()), parameters(name.encode()))
            for name, summary in described("problem").items()}


def formats() -> list[str]:
    """The names of the file formats that Graph reads."""
    return texts("format_name")


def families() -> dict[str, dict[str, str]]:
    """The families of generate(), each with a line on each of its settings."""
    settings = {name: described("family_setting", name.encode()) for name in texts("family_name")}
    return {name: {setting.replace("-", "_"): line for setting, line in own.items()} for name, own in settings.items()}
