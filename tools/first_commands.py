"""Copy a compilation database, keeping only the first command for each file."""

import json
import sys
from pathlib import Path


def main(source: Path, target: Path) -> None:
    commands = {entry["file"]: entry for entry in reversed(json.loads(source.read_text()))}
    target.write_text(json.dumps(list(commands.values())))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
