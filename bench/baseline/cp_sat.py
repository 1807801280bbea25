"""Lists all solutions of exported OPB models with OR-Tools CP-SAT, as a server for baseline_outside.

Arguments are parameters of CP-SAT as NAME:VALUE, which replace the tuned ones.
"""

import importlib
import sys
from pathlib import Path
from typing import Any

# CI checks this file without OR-Tools.
cp_model: Any = importlib.import_module("ortools.sat.python.cp_model")

# The solutions come back in the response, since a call into Python for each would cost more than the search.
TUNED = {
    "num_workers": "1",
    "enumerate_all_solutions": "true",
    "fill_additional_solutions_in_response": "true",
    "solution_pool_size": "10000000",
    "cp_model_presolve": "false",
    "cp_model_probing_level": "0",
    "linearization_level": "0",
    "symmetry_level": "0",
    "use_sat_inprocessing": "false",
    "search_branching": "FIXED_SEARCH",
}
UNBOUNDED = 1 << 40


def model_text(opb: str) -> str:
    """The model as the text of a protocol buffer, which CP-SAT parses faster than Python could build it."""
    lines = opb.splitlines()
    count = int(lines[0].split()[2])
    parts = ["variables { domain: [0, 1] }"] * count
    for line in lines:
        if line.startswith("*"):
            continue
        *terms, sense, bound, _ = line.split()
        variables = [int(name[1:]) - 1 for name in terms[1::2]]
        coefficients = [int(number) for number in terms[::2]]
        domain = [int(bound), int(bound) if sense == "=" else UNBOUNDED]
        parts.append(f"constraints {{ linear {{ vars: {variables} coeffs: {coefficients} domain: {domain} }} }}")
    parts.append(f"search_strategy {{ variables: {list(range(count))} domain_reduction_strategy: SELECT_MAX_VALUE }}")
    return "\n".join(parts)


def main() -> None:
    parameters = TUNED | dict(argument.split(":", 1) for argument in sys.argv[1:])
    solver = cp_model.CpSolver()
    if not solver.parameters.parse_text_format(" ".join(f"{name}:{value}" for name, value in parameters.items())):
        sys.exit("CP-SAT does not know these parameters")
    for path in sys.stdin:
        model = cp_model.CpModel()
        model.proto.parse_text_format(model_text(Path(path.rstrip("\n")).read_text()))
        if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
            sys.exit("CP-SAT did not finish")
        for solution in solver.response_proto.additional_solutions:
            print("".join(map(str, solution.values)))
        print("end", flush=True)


if __name__ == "__main__":
    main()
