"""Writes small plants for the tests of the stations."""

from command import CommandTest


def plant(components, *chains, indent=""):
    """`components` maps names to settings. A chain is "a > b > c"; "a.port" names an output."""
    lines = ["components:"] + [f"  {name}: {{type: {rest}}}" for name, rest in components.items()]
    lines.append("couplings:")
    for chain in chains:
        if "->" in chain:
            lines.append(f"  - {chain}")
            continue
        names = chain.split(" > ")
        for sender, receiver in zip(names, names[1:]):
            output = sender if "." in sender else f"{sender}.out"
            lines.append(f"  - {output} -> {receiver.split('.')[0]}.in")
    return "".join(f"{indent}{line}\n" for line in lines)


class StationTest(CommandTest):
    def write_plant(self, components, *chains, top="", record=()):
        events = f"record: {{events: [{', '.join(record)}]}}\n" if record else ""
        return self.write("plant.yaml", f"hywarp: 1\n{top}\n{plant(components, *chains)}{events}")

    def run_plant(self, components, *chains, status=0, **keys):
        return self.run_model(self.write_plant(components, *chains, **keys), status=status)

    def assert_results(self, run, component, **expected):
        results = run.results
        for name, value in expected.items():
            self.assertAlmostEqual(results[f"{component}.{name}"], value, 9, name)
